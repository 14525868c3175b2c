import type { ProtocolClass } from '../../protocols/contract.js'
import type { Registry } from '../../protocols/registry.js'
import type { Segment, Span } from '../text/edits.js'

/** A component as it was written. Its span starts at its slash. */
export interface WrittenComponent extends Span {
  /** The protocol's own name, also where an alias was written. */
  readonly name: string
  readonly label: Segment
  /** Empty for a protocol without a value. */
  readonly value: Segment
}

/** The text from `start` up to the next slash. */
export function segmentAt(text: string, start: number): Segment {
  const slash = text.indexOf('/', start)
  const end = slash < 0 ? Math.max(start, text.length) : slash
  return { start, end, text: text.slice(start, end) }
}

/** The text, split at its slashes. */
export function* segmentsOf(text: string): Generator<Segment> {
  let start = 0
  while (start <= text.length) {
    const segment = segmentAt(text, start)
    yield segment
    start = segment.end + 1
  }
}

/** The components that start before `limit`, in text that parses up to there. */
export function partsOf(text: string, registry: Registry, limit = text.length): WrittenComponent[] {
  const parts: WrittenComponent[] = []
  let start = 0
  while (start + 1 < limit) {
    const label = segmentAt(text, start + 1)
    const protocol = registry.get(label.text)
    const value = valueAfter(text, label, protocol)
    // An empty segment names no protocol, and the parser skips it too.
    if (protocol) parts.push({ name: protocol.prefix, label, value, start, end: value.end })
    start = value.end
  }
  return parts
}

function valueAfter(text: string, label: Segment, protocol: ProtocolClass | undefined): Segment {
  if (!protocol || protocol.size === 0) return { start: label.end, end: label.end, text: '' }
  const start = label.end + 1
  return protocol.takesRest ? { start, end: text.length, text: text.slice(start) } : segmentAt(text, start)
}

/** The first component that has one of these names. */
export function partNamed(parts: readonly WrittenComponent[], ...names: string[]): WrittenComponent | undefined {
  return parts.find(({ name }) => names.includes(name))
}

/** The components that say how to reach the first peer. */
export function firstHopComponents(parts: readonly WrittenComponent[]): readonly WrittenComponent[] {
  const end = parts.findIndex(({ name }) => name === 'p2p' || name === 'p2p-circuit')
  return end < 0 ? parts : parts.slice(0, end)
}

/** The first and the last character of a span. */
export const endsOf = ({ start, end }: Span): [Span, Span] => [
  { start, end: start + 1 },
  { start: end - 1, end },
]

/** The first two adjacent components whose names are in these two lists. */
export function neighbours(
  parts: readonly WrittenComponent[],
  before: readonly string[],
  after: readonly string[],
): [WrittenComponent, WrittenComponent] | undefined {
  let previous: WrittenComponent | undefined
  for (const part of parts) {
    if (previous && before.includes(previous.name) && after.includes(part.name)) return [previous, part]
    previous = part
  }
  return undefined
}
