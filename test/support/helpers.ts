import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import * as kit from './kit.ts'
import { dialectsOf } from './vector-cases.js'

export { fromHex, toHex } from './vector-cases.js'

export const ED25519 = '12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF'
export const RSA = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
export const CERTHASH = 'uEiD7WBkpj8kVQmHJ9B3JOje9YNjqQkJoe5hyk1g32xfk0Q'

export const registries = { standard: kit.Registry.standard, ...dialectsOf(kit) }

export const vectors = (name) => JSON.parse(readFileSync(new URL(`../../spec-vectors/${name}.json`, import.meta.url)))

export const texts = (addresses) => addresses.map(String)

/** The `MultiaddrError` that `action` throws, which must be short and safe to print. */
export function errorOf(action) {
  try {
    action()
  } catch (error) {
    expect(error).toBeInstanceOf(kit.MultiaddrError)
    expect(error.message).toMatch(/^\P{C}{1,399}$/u)
    return error
  }
  expect.unreachable('it did not throw')
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** A user's protocol that shares no code with the package. */
export class Service {
  static code = 0x300001
  static prefix = 'service'
  static size = kit.V
  static readText(text) {
    return new Service(text)
  }
  static readBytes(bytes) {
    return new Service(utf8.decode(bytes))
  }
  constructor(service) {
    this.service = service
  }
  writeText() {
    return this.service
  }
  writeBytes() {
    return new TextEncoder().encode(this.service)
  }
}

export function orUndefined(action) {
  try {
    return action()
  } catch {
    return undefined
  }
}
