import type { MultiaddrError } from '../errors.js'
import type { ProtocolClass } from '../protocols/contract.js'
import type { Registry } from '../protocols/registry.js'
import type { Settings } from './options.js'

/** From `start` up to, but not including, `end`, in UTF-16 code units. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface Segment extends Span {
  readonly text: string
}

/** A component as it was written. Its span starts at its slash. */
export interface Written extends Span {
  /** The protocol's own name, also where an alias was written. */
  readonly name: string
  readonly label: Segment
  /** Empty for a protocol without a value. */
  readonly value: Segment
}

/** What a rule found. */
export interface Hit {
  readonly at: Span
  readonly message: string
  /** An error unless it says otherwise. */
  readonly severity?: 'error' | 'warning'
  /** The whole text with this one mistake mended. */
  readonly mended?: string | undefined
  /** The registry to read the text in from now on. */
  readonly registry?: Registry
}

export interface Draft extends Settings {
  readonly text: string
}

/** Text that does not parse. */
export interface BrokenDraft extends Draft {
  readonly error: MultiaddrError
  /** The segment at fault. */
  readonly segment: Segment
  /** The component whose value is at fault, or else the one before the fault. */
  readonly previous: Written | undefined
}

/** Text that parses. */
export interface ParsedDraft extends Draft {
  readonly parts: readonly Written[]
}

/** Rules by their stable ids, in the order that they are tried. */
export type Rules<D extends Draft> = Record<string, (draft: D) => Hit | undefined>

export function splice(text: string, { start, end }: Span, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end)
}

/** From `start` up to the next slash. */
export function segmentAt(text: string, start: number): Segment {
  const slash = text.indexOf('/', start)
  const end = slash < 0 ? Math.max(start, text.length) : slash
  return { start, end, text: text.slice(start, end) }
}

export function matchIn(text: string, pattern: RegExp): Segment | undefined {
  const match = pattern.exec(text)
  return match ? { start: match.index, end: match.index + match[0].length, text: match[0] } : undefined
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

export const wholeOf = (text: string): Span => ({ start: 0, end: text.length })

export const textOf = (text: string, { start, end }: Span): string => text.slice(start, end)

/** The components that start before `limit`, in text that parses that far. */
export function writtenParts(text: string, registry: Registry, limit = text.length): Written[] {
  const parts: Written[] = []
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
export function partNamed(parts: readonly Written[], ...names: string[]): Written | undefined {
  return parts.find(({ name }) => names.includes(name))
}

/** The first two neighbours whose names are in these lists. */
export function neighbours(
  parts: readonly Written[],
  before: readonly string[],
  after: readonly string[],
): [Written, Written] | undefined {
  let previous: Written | undefined
  for (const part of parts) {
    if (previous && before.includes(previous.name) && after.includes(part.name)) return [previous, part]
    previous = part
  }
  return undefined
}
