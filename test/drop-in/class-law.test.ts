// Replacing every class by an empty subclass changes no result, also for the input that only `multiaddr()` accepts.
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { setDefaultRegistry } from '../../src/binding.ts'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { awkwardCharacter, mutated } from '../support/arbitraries.js'
import { errorOf, orUndefined, toHex } from '../support/helpers.ts'
import { Multiaddr, multiaddr, Registry } from '../support/kit.ts'
import { anyBytes, awkwardByte, framed } from './support.js'

afterEach(() => setDefaultRegistry(Registry.standard))

const subclassed = version13Registry.with(...[...version13Registry].map((protocol) => class extends protocol {}))

function observe(input, registry) {
  setDefaultRegistry(registry)
  const address = orUndefined(() => multiaddr(input))
  if (!address) return { ...errorOf(() => multiaddr(input)) }
  return {
    text: `${address}`,
    records: address.getComponents(),
    instances: address.components.map((each) => [{ ...each }, each.writeText(), toHex(each.writeBytes())]),
    rebuilt: `${multiaddr(address.getComponents())}`,
    bytes: orUndefined(() => toHex(address.bytes)),
  }
}

const anyText = anyBytes.map((bytes) => `${Multiaddr.from(bytes, version13Registry)}`)

test.each([
  ['bytes', anyBytes],
  ['malformed bytes', mutated(anyBytes, awkwardByte).map((items) => Uint8Array.from(items))],
  ['text', anyText],
  ['malformed text', mutated(anyText, awkwardCharacter).map((chars) => chars.join(''))],
  ['long values', fc.constantFrom(54, 400, 421, 446, 466, 481).map((code) => framed(code, Array(5000).fill(97)))],
])('%s', (name, inputs) => {
  fc.assert(
    fc.property(inputs, (input) => {
      expect(observe(input, subclassed)).toEqual(observe(input, version13Registry))
    }),
    { numRuns: name === 'long values' ? 20 : 300 },
  )
})

test("a subclass's own methods are used, but cannot add components", () => {
  class Slashed extends version13Registry.get('dns') {
    writeText() {
      return this.value.replaceAll('-', '/')
    }
  }
  const registry = version13Registry.with(Slashed)
  expect(errorOf(() => Multiaddr.from('/dns/a-tcp-22', registry)).code).toBe('invalid-value')
})
