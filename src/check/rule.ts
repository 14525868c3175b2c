import type { MultiaddrError } from '../errors.js'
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

export function segmentAt(text: string, start: number): Segment {
  const slash = text.indexOf('/', start)
  const end = slash < 0 ? Math.max(start, text.length) : slash
  return { start, end, text: text.slice(start, end) }
}

export function matchIn(text: string, pattern: RegExp): Segment | undefined {
  const match = pattern.exec(text)
  return match ? { start: match.index, end: match.index + match[0].length, text: match[0] } : undefined
}

/** The components that start before `limit`, in text that parses that far. */
export function writtenParts(text: string, registry: Registry, limit = text.length): Written[] {
  const parts: Written[] = []
  for (let start = 0; start + 1 < limit; ) {
    const label = segmentAt(text, start + 1)
    const protocol = registry.get(label.text)
    let value: Segment = { start: label.end, end: label.end, text: '' }
    if (protocol?.takesRest) value = { start: label.end + 1, end: text.length, text: text.slice(label.end + 1) }
    else if (protocol?.size) value = segmentAt(text, label.end + 1)
    if (protocol) parts.push({ name: protocol.prefix, label, value, start, end: value.end })
    start = value.end
  }
  return parts
}

/** The first two neighbours whose names are in these lists. */
export function neighbours(
  parts: readonly Written[],
  before: readonly string[],
  after: readonly string[],
): [Written, Written] | [] {
  const at = parts.findIndex((part, i) => before.includes(part.name) && after.includes(parts[i + 1]?.name ?? ''))
  return at < 0 ? [] : [parts[at] as Written, parts[at + 1] as Written]
}
