import { refuse } from './errors.js'
import { Multiaddr } from './multiaddr.js'
import type { ProtocolClass } from './protocols/contract.js'
import { defaults } from './protocols/registry.js'

// Marks the placeholders while the template is split. No address holds it.
const HOLE = '\0'

/**
 * Builds an address from a template. A placeholder is one decoded value, never more components:
 * ``ma`/unix/${'/run/a.sock'}/http` ``.
 */
export function ma(literals: TemplateStringsArray, ...values: (string | number | bigint)[]): Multiaddr {
  if (!Array.isArray(literals) || literals.some((literal) => literal?.includes(HOLE) !== false)) {
    refuse('a template without control characters or bad escapes', literals, 'invalid-input')
  }
  const unused = values.map(asText)
  let awaitingValue: ProtocolClass | undefined
  const segments = literals
    .join(HOLE)
    .split('/')
    .map((segment) => {
      const protocol = awaitingValue
      const named = protocol ? undefined : defaults.registry.get(segment)
      awaitingValue = named?.size === 0 ? undefined : named
      if (!segment.includes(HOLE)) return segment
      const value = segment.replaceAll(HOLE, () => unused.shift() as string)
      if (!protocol) refuse('a placeholder only for the value of a known protocol', value, 'invalid-input')
      // Literal text is escaped and a placeholder is not, so their mixture has no one reading.
      if (protocol.readValue && segment !== HOLE) {
        refuse(`the whole value of ${protocol.prefix} in one placeholder`, value, 'invalid-input')
      }
      return Multiaddr.from([{ code: protocol.code, value }])
        .toString()
        .slice(`/${protocol.prefix}/`.length)
    })
  return Multiaddr.from(segments.join('/'))
}

function asText(value: unknown): string {
  const isPlain = ['string', 'number', 'bigint'].includes(typeof value)
  return isPlain ? String(value) : refuse('a string or a number in a placeholder', value)
}
