import { diagnose } from '../check/index.js'
import {
  HIDDEN_FAULT,
  HOST_PORT,
  maskAddress,
  otherNotationOf,
  URL_START,
  wholeOf,
  worstOf,
} from '../check/internal.js'
import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { fromUrl } from '../net/from-url.js'
import { fromHostPort } from '../net/socket.js'
import type { Registry } from '../protocols/registry.js'
import { type Diagnostic, formatDiagnostic } from './diagnostic.js'
import { fail, painterFor, printError } from './terminal.js'

export const toHex = (bytes: Uint8Array): string => `0x${Buffer.from(bytes).toString('hex')}`

/** The digits, if the input is meant as hex. After `0x`, they may still be wrong. */
function hexDigitsOf(input: string): string | undefined {
  if (/^0x[^.:/@]*$/i.test(input)) return input.slice(2)
  return /^[\da-f]+$/i.test(input) ? input : undefined
}

/** Reads an address as people have it: as text, as hex, as a URL, or as host:port. */
export function readAddress(input: string, registry: Registry): Multiaddr {
  // Some of these look like a URL or like host:port. As text they are refused, and then named.
  if (otherNotationOf(input)) return Multiaddr.from(input, registry)
  if (URL_START.test(input)) return Multiaddr.from(fromUrl(input), registry)
  if (HOST_PORT.test(input) && !input.includes('/')) return Multiaddr.from(fromHostPort(input), registry)
  const digits = hexDigitsOf(input)
  if (digits === undefined) return Multiaddr.from(input, registry)
  // `Buffer.from` would stop at the first bad digit without a word.
  if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) refuse('pairs of hex digits', input, 'invalid-input')
  return Multiaddr.from(Buffer.from(digits, 'hex'), registry)
}

type Action<T> = (input: string) => T

/** The result of `action`. If that refuses `input`, this says why on standard error and gives undefined. */
export function orExplain<T>(action: Action<T>, input: string, registry: Registry, place = ''): T | undefined {
  try {
    return action(input)
  } catch (error) {
    if (!(error instanceof MultiaddrError)) throw error
    fail(1)
    printError(formatDiagnostic(place, faultOf(error, action, input, registry), painterFor(process.stderr)))
    return undefined
  }
}

function faultOf(error: MultiaddrError, action: Action<unknown>, input: string, registry: Registry): Diagnostic {
  const digits = hexDigitsOf(input)
  if (digits !== undefined) return faultInHex(error, input, digits)
  const address = maskAddress(input)
  // Without an offset, no parser is complaining: the address was read, and what was asked of it failed.
  const finding = error.offset === undefined ? undefined : worstOf(diagnose(input, { registry }))
  if (!finding) {
    const message = address === input ? error.message : refusalOf(action, address)
    return { severity: 'error', message, address, span: wholeOf(input) }
  }
  const hint = finding.rule === 'dialect' ? '; see --dialect' : ''
  return { ...finding, severity: 'error', message: finding.message + hint, address }
}

const PRIVATE_KEY_DIGITS = 64

function faultInHex({ message, offset }: MultiaddrError, input: string, digits: string): Diagnostic {
  const fault: Diagnostic = { severity: 'error', message, address: input, span: wholeOf(input) }
  if (digits.length === PRIVATE_KEY_DIGITS) return { ...fault, message: HIDDEN_FAULT, address: maskAddress(input) }
  if (offset === undefined) return fault
  const start = input.length - digits.length + 2 * offset
  return { ...fault, span: { start, end: start + 2 } }
}

/** An error's message may quote a secret. Refusing the masked input gives one that cannot. */
function refusalOf(action: Action<unknown>, masked: string): string {
  try {
    action(masked)
  } catch (error) {
    if (error instanceof MultiaddrError) return error.message
  }
  return HIDDEN_FAULT
}
