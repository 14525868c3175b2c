/** A range of a text, in UTF-16 code units. */
export interface Span {
  /** The offset of its first character, counted from 0. */
  readonly start: number
  /** The offset just after its last character. */
  readonly end: number
}

/** A span, and the text in it. */
export interface Segment extends Span {
  readonly text: string
}

/** A span, and the text that replaces it. The edits of a list are in order, and do not overlap. */
export interface Edit extends Span {
  readonly text: string
}

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text })

export const remove = (span: Span): Edit => replace(span, '')

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = ''
  let copied = 0
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text
    copied = edit.end
  }
  return result + text.slice(copied)
}

/** The text with `filler` for each character of these spans, which are in order but may overlap. */
export function blankOut(text: string, spans: readonly Span[], filler = '\0'): string {
  let blanked = ''
  for (const { start, end } of spans) blanked = (blanked + text.slice(blanked.length, start)).padEnd(end, filler)
  return blanked + text.slice(blanked.length)
}

export const wholeOf = (text: string): Span => ({ start: 0, end: text.length })

export const textOf = (text: string, { start, end }: Span): string => text.slice(start, end)

/** Converts a span that is relative to `part` into a span of the whole text. */
export const within = (part: Span, { start, end }: Span): Span => ({ start: part.start + start, end: part.start + end })

/** The spans before, between and after these spans, in a text of this length. */
export const gapsAround = (spans: readonly Span[], length: number): Span[] =>
  [...spans, { start: length }].map(({ start }, i) => ({ start: spans[i - 1]?.end ?? 0, end: start }))

export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end

export const byStart = (a: Span, b: Span): number => a.start - b.start

const segmentOf = ({ 0: text, index }: RegExpExecArray): Segment => ({ start: index, end: index + text.length, text })

export function matchIn(text: string, pattern: RegExp): Segment | undefined {
  const match = pattern.exec(text)
  return match ? segmentOf(match) : undefined
}

/** Each match of a global pattern that cannot match the empty string. */
export function matchesIn(text: string, pattern: RegExp): Segment[] {
  pattern.lastIndex = 0
  const matches: Segment[] = []
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(segmentOf(match))
  return matches
}

/** The length of a sticky pattern's match at this offset, or else 0. */
export function lengthAt(text: string, at: number, sticky: RegExp): number {
  sticky.lastIndex = at
  return sticky.test(text) ? sticky.lastIndex - at : 0
}
