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

/** From `start` up to the next slash. */
export function segmentAt(text: string, start: number): Segment {
  const slash = text.indexOf('/', start)
  const end = slash < 0 ? Math.max(start, text.length) : slash
  return { start, end, text: text.slice(start, end) }
}

/** The text between each two slashes, and before the first and after the last. */
export function* segmentsOf(text: string): Generator<Segment> {
  let start = 0
  while (start <= text.length) {
    const segment = segmentAt(text, start)
    yield segment
    start = segment.end + 1
  }
}

/** The components that start before `limit`, in text that parses that far. */
export function partsOf(text: string, registry: Registry, limit = text.length): WrittenComponent[] {
  const parts: WrittenComponent[] = []
  let start = 0
  while (start + 1 < limit) {
    const label = segmentAt(text, start + 1)
    const protocol = registry.get(label.text)
    const value = valueAfter(text, label, protocol)
    // An empty segment names no protocol, and the parser passes over it too.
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

/** The first two neighbours whose names are in these lists. */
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
