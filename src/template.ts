import { defaultRegistry } from './binding.js'
import { packDecoded } from './codec/components.js'
import { Fault, refuse } from './errors.js'
import { Multiaddr } from './multiaddr.js'
import type { Entry } from './protocols/entry.js'
import { Registry } from './protocols/registry.js'

// Marks the placeholders while the template is split. No address contains this character.
const PLACEHOLDER = '\0'

/**
 * Builds an address from a template literal. Each placeholder is one decoded value, so it cannot add components.
 * Use this to put untrusted values into an address.
 *
 * @example
 * ```js
 * import { ma } from 'multiaddr-kit'
 *
 * ma`/unix/${'/run/a.sock'}/http` // → /unix/%2Frun%2Fa.sock/http
 * ```
 */
export function ma(literals: TemplateStringsArray, ...values: (string | number | bigint)[]): Multiaddr {
  if (!Array.isArray(literals) || !literals.every(isValidLiteral)) {
    refuse('a template without control characters or bad escapes', literals, 'invalid-input')
  }
  const registry = defaultRegistry()
  const unused = values.map(asText)
  let text = ''
  let separator = ''
  let awaitingValue: Entry | undefined
  for (const segment of literals.join(PLACEHOLDER).split('/')) {
    text += separator + (segment.includes(PLACEHOLDER) ? fill(segment, unused, awaitingValue) : segment)
    separator = '/'
    const named = awaitingValue ? undefined : registry.entryByName(segment)
    awaitingValue = named?.size === 0 ? undefined : named
  }
  return Multiaddr.from(text)
}

/** A tag function receives undefined for a literal with an invalid escape. */
const isValidLiteral = (literal: unknown): boolean => typeof literal === 'string' && !literal.includes(PLACEHOLDER)

function asText(value: unknown): string {
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
  return isPlain ? String(value) : refuse('a string or a number in a placeholder', value)
}

/** Whether text and decoded value differ. The standard class decides, so a template means the same in the drop-in. */
const hasEscapes = ({ prefix, protocol }: Entry): boolean =>
  Boolean((Registry.standard.get(prefix) ?? protocol).readValue)

/** The text for a segment with placeholders. Each placeholder removes its value from the front of `unused`. */
function fill(segment: string, unused: string[], entry: Entry | undefined): string {
  const isWhole = segment === PLACEHOLDER
  const next = (): string => String(unused.shift())
  const value = isWhole ? next() : segment.replaceAll(PLACEHOLDER, next)
  if (!entry) refuse('a placeholder only for the value of a known protocol', value, 'invalid-input')
  // Literal text is escaped and a placeholder is not, so a mixture of the two is ambiguous.
  if (!isWhole && hasEscapes(entry)) {
    refuse(`the whole value of ${entry.prefix} in one placeholder`, value, 'invalid-input')
  }
  const packed = packDecoded(entry, value)
  if (packed instanceof Fault) throw packed.at(undefined, entry.prefix).toError()
  const text = entry.print(packed, 0, packed.length)
  // The drop-in accepts some values that have no text form.
  const roundTrips = text === value || entry.parse(text, 0, text.length) === packed
  return roundTrips ? text : refuse(`a value that ${entry.prefix} can represent in text`, value)
}
