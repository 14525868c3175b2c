import { diagnose } from '../check/diagnose.js'
import { redact, worstOf } from '../check/reporting.js'
import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import type { Registry } from '../protocols/registry.js'
import { describeFault, type Fault, fail, painterFor } from './terminal.js'

const isHex = (input: string): boolean => /^0x[^.:/]*$/i.test(input)

export const toHex = (bytes: Uint8Array): string => `0x${Buffer.from(bytes).toString('hex')}`

/** Reads text, or bytes as `0x` and hex. */
export function readAddress(input: string, registry: Registry): Multiaddr {
  if (!isHex(input)) return Multiaddr.from(input, registry)
  const digits = input.slice(2)
  // `Buffer.from` would stop at the first bad digit without a word.
  if (digits.length % 2 || /[^\da-f]/i.test(digits)) refuse('pairs of hex digits after 0x', input, 'invalid-input')
  return Multiaddr.from(Buffer.from(digits, 'hex'), registry)
}

/** The result of `action`. If that refuses `input`, this says why on standard error and gives undefined. */
export function orExplain<T>(input: string, registry: Registry, place: string, action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof MultiaddrError)) throw error
    fail(1)
    const fault = {
      ...faultOf(input, registry, error),
      severity: 'error',
      address: isHex(input) ? input : redact(input),
    } as const
    console.error(describeFault(place, fault, painterFor(process.stderr)))
    return undefined
  }
}

function faultOf(
  input: string,
  registry: Registry,
  { offset, message }: MultiaddrError,
): Pick<Fault, 'message' | 'span' | 'fix'> {
  if (offset !== undefined && isHex(input)) return { message, span: { start: 2 + 2 * offset, end: 4 + 2 * offset } }
  // Without an offset, the address was read, and what was asked of it failed.
  const finding = offset === undefined ? undefined : worstOf(diagnose(input, { registry }))
  if (finding?.rule !== 'dialect') return finding ?? { message, span: { start: 0, end: input.length } }
  return { ...finding, message: `${finding.message}; see --dialect` }
}
