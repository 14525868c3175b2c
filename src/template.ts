import { defaultRegistry } from './binding.js'
import { packDecoded } from './codec/components.js'
import { Fault, refuse } from './errors.js'
import { Multiaddr } from './multiaddr.js'
import type { Entry } from './protocols/entry.js'
import { Registry } from './protocols/registry.js'

// Marks the placeholders while the template is split. No address holds it.
const HOLE = '\0'

/**
 * Builds an address from a template. A placeholder is one decoded value, never more components.
 *
 * @example
 * ```js
 * import { ma } from 'multiaddr-kit'
 *
 * ma`/unix/${'/run/a.sock'}/http` // → /unix/%2Frun%2Fa.sock/http
 * ```
 */
export function ma(literals: TemplateStringsArray, ...values: (string | number | bigint)[]): Multiaddr {
  if (!Array.isArray(literals) || !literals.every(isFitLiteral)) {
    refuse('a template without control characters or bad escapes', literals, 'invalid-input')
  }
  const registry = defaultRegistry()
  const unused = values.map(asText)
  let text = ''
  let separator = ''
  let awaitingValue: Entry | undefined
  for (const segment of literals.join(HOLE).split('/')) {
    text += separator + (segment.includes(HOLE) ? fill(segment, unused, awaitingValue) : segment)
    separator = '/'
    const named = awaitingValue ? undefined : registry.entryByName(segment)
    awaitingValue = named?.size === 0 ? undefined : named
  }
  return Multiaddr.from(text)
}

/** A literal with a bad escape is undefined. */
const isFitLiteral = (literal: unknown): boolean => typeof literal === 'string' && !literal.includes(HOLE)

function asText(value: unknown): string {
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
  return isPlain ? String(value) : refuse('a string or a number in a placeholder', value)
}

/** Whether text and decoded value differ. The standard class decides, so a template means the same in the drop-in. */
const hasEscapes = ({ prefix, protocol }: Entry): boolean =>
  Boolean((Registry.standard.get(prefix) ?? protocol).readValue)

/** The text for a segment with placeholders, which take their values off the front of `unused`. */
function fill(segment: string, unused: string[], entry: Entry | undefined): string {
  const isWhole = segment === HOLE
  const next = (): string => String(unused.shift())
  const value = isWhole ? next() : segment.replaceAll(HOLE, next)
  if (!entry) refuse('a placeholder only for the value of a known protocol', value, 'invalid-input')
  // Literal text is escaped and a placeholder is not, so their mixture has no one reading.
  if (!isWhole && hasEscapes(entry)) {
    refuse(`the whole value of ${entry.prefix} in one placeholder`, value, 'invalid-input')
  }
  const packed = packDecoded(entry, value)
  if (packed instanceof Fault) throw packed.at(undefined, entry.prefix).toError()
  const text = entry.print(packed, 0, packed.length)
  // The drop-in holds some values that no text stands for.
  const isKept = text === value || entry.parse(text, 0, text.length) === packed
  return isKept ? text : refuse(`a value that ${entry.prefix} can hold in text`, value)
}
