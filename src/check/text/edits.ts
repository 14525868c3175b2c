/** From `start` up to, but not including, `end`, in UTF-16 code units. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** A span, and the text that it has. */
export interface Segment extends Span {
  readonly text: string
}

/** A span, and the text that takes its place. The edits of a list are in order, and do not overlap. */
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

/** A span of a part of a text, as a span of the whole text. */
export const within = (part: Span, { start, end }: Span): Span => ({ start: part.start + start, end: part.start + end })

/** What lies before, between and after these spans of a text of that length. */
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

/** The length of a sticky pattern's match at that place, or else 0. */
export function lengthAt(text: string, at: number, sticky: RegExp): number {
  sticky.lastIndex = at
  return sticky.test(text) ? sticky.lastIndex - at : 0
}
