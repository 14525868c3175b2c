import { diagnose } from '../check/index.js'
import {
  DIALECTS,
  HIDDEN_FAULT,
  HOST_PORT,
  maskAddress,
  otherNotationOf,
  TARGETS,
  URL_START,
  wholeOf,
  worstOf,
} from '../check/internal.js'
import { attempt, MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { fromUrl } from '../net/from-url.js'
import { fromHostPort } from '../net/host-port.js'
import type { Registry } from '../protocols/registry.js'
import { UsageError } from './arguments.js'
import { type Diagnostic, formatDiagnostic } from './diagnostic.js'
import { hexDigitsOf } from './hex.js'
import { adviceForArgument, adviceForText } from './not-an-address.js'
import { fail, inform, painterFor, printError } from './terminal.js'

/** Reads an address in any form that the command takes: text, hex, a URL, or host:port. */
export function readAddress(input: string, registry: Registry): Multiaddr {
  // Some notations of other networks look like a URL or host:port. Parsed as text they fail, and are then named.
  if (otherNotationOf(input)) return Multiaddr.from(input, registry)
  if (URL_START.test(input)) return Multiaddr.from(fromUrl(input), registry)
  if (HOST_PORT.test(input) && !input.includes('/')) return Multiaddr.from(fromHostPort(input), registry)
  const digits = hexDigitsOf(input)
  if (digits === undefined) return Multiaddr.from(input, registry)
  // `Buffer.from` would stop silently at the first invalid digit.
  if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) refuse('pairs of hex digits', input, 'invalid-input')
  return Multiaddr.from(Buffer.from(digits, 'hex'), registry)
}

export const isAddress = (input: string, registry: Registry): boolean =>
  attempt(() => readAddress(input, registry)) !== undefined

/** The single argument of a command that takes one address. */
export function onlyAddress(positionals: string[], registry: Registry): string {
  const [address, ...others] = positionals
  if (address !== undefined && others.length === 0) return address
  const advice =
    address === undefined
      ? 'give it as an argument, such as /ip4/192.0.2.1/tcp/4001'
      : (adviceForUnquoted(positionals, registry) ?? '"multiaddr convert --to text" takes several')
  throw new UsageError(`expected one address, found ${positionals.length}; ${advice}`)
}

/** Without quotes, the shell splits JSON or a list of bytes into several arguments. */
export function adviceForUnquoted(positionals: string[], registry: Registry): string | undefined {
  if (positionals.length < 2 || positionals.some((each) => isAddress(each, registry))) return undefined
  return adviceForText(positionals.join(' '), registry)
}

type Action<T> = (input: string) => T

/**
 * The result of `action`. If `action` rejects `input`, this prints the reason on standard error and returns undefined.
 * `line` is the line number, for input that is not an argument.
 */
export function orExplain<T>(action: Action<T>, input: string, registry: Registry, line?: number): T | undefined {
  try {
    return action(input)
  } catch (error) {
    if (!(error instanceof MultiaddrError)) throw error
    fail(1)
    const position = line === undefined ? '' : `line ${line}`
    const adviceFor = line === undefined ? adviceForArgument : adviceForText
    const advice = isAddress(input, registry) ? undefined : adviceFor(input, registry)
    if (advice) inform(position ? `${position}: ${advice}` : advice)
    else
      printError(formatDiagnostic(position, diagnosticOf(error, action, input, registry), painterFor(process.stderr)))
    return undefined
  }
}

function diagnosticOf(error: MultiaddrError, action: Action<unknown>, input: string, registry: Registry): Diagnostic {
  const digits = hexDigitsOf(input)
  if (digits !== undefined) return diagnosticForHex(error, input, digits)
  const address = maskAddress(input)
  // An error without an offset is not from the parser: the address is valid, and the operation on it failed.
  const finding = error.offset === undefined ? undefined : worstOf(diagnose(input, { registry }))
  if (!finding) {
    const message = address === input ? error.message : errorMessageFor(action, address)
    return { severity: 'error', message, address, span: wholeOf(input) }
  }
  const dialect = finding.rule === 'dialect' && TARGETS.find((target) => Multiaddr.tryFrom(input, DIALECTS[target]))
  const hint = dialect ? `; to read this address as it is, add --dialect ${dialect}` : ''
  return { ...finding, severity: 'error', message: finding.message + hint, address }
}

const PRIVATE_KEY_DIGITS = 64

function diagnosticForHex({ message, offset }: MultiaddrError, input: string, digits: string): Diagnostic {
  const whole: Diagnostic = { severity: 'error', message, address: input, span: wholeOf(input) }
  if (digits.length === PRIVATE_KEY_DIGITS) return { ...whole, message: HIDDEN_FAULT, address: maskAddress(input) }
  if (offset === undefined) return whole
  const start = input.length - digits.length + 2 * offset
  return { ...whole, span: { start, end: start + 2 } }
}

/** An error's message may quote a secret. The error for the masked input cannot. */
function errorMessageFor(action: Action<unknown>, masked: string): string {
  try {
    action(masked)
  } catch (error) {
    if (error instanceof MultiaddrError) return error.message
  }
  return HIDDEN_FAULT
}
