import { applyEdits, type Edit, insert, matchesIn, replace, type Span } from './edits.js'

/** Text as a program gets it, without quotes and escapes, that still knows where it stands in its source. */
export interface Excerpt {
  readonly text: string
  /** What the source has for the character at `index`: that character, or its escape. */
  placeOf(index: number): Span
}

export function excerptOf(source: string): Excerpt {
  return { text: source, placeOf: (index) => ({ start: index, end: index + 1 }) }
}

// A file may have a million of these, and a closure would take three times the memory.
class Slice implements Excerpt {
  constructor(
    readonly text: string,
    readonly parent: Excerpt,
    readonly start: number,
  ) {}

  placeOf(index: number): Span {
    return this.parent.placeOf(this.start + index)
  }
}

export const slice = (parent: Excerpt, start: number, end?: number): Excerpt =>
  new Slice(parent.text.slice(start, end), parent, start)

/** Where a span of an excerpt, or all of it, is in the source. */
export function inSource(excerpt: Excerpt, span?: Span): Span {
  const { start = 0, end = excerpt.text.length } = span ?? {}
  const first = excerpt.placeOf(start).start
  return { start: first, end: end > start ? excerpt.placeOf(end - 1).end : first }
}

/** The excerpt after these edits. What an edit puts in stands where the text was that it took out. */
export function edited(parent: Excerpt, edits: readonly Edit[]): Excerpt {
  if (edits.length === 0) return parent
  let shift = 0
  const starts = edits.map(({ start, end, text }) => {
    const shifted = start + shift
    shift += text.length - (end - start)
    return shifted
  })

  function placeOf(index: number): Span {
    const nth = lastAtMost(starts, index)
    const edit = edits[nth]
    if (!edit) return parent.placeOf(index)
    const beyond = index - (starts[nth] as number) - edit.text.length
    return beyond < 0 ? inSource(parent, edit) : parent.placeOf(edit.end + beyond)
  }
  return { text: applyEdits(parent.text, edits), placeOf }
}

/** The excerpt with each match of a global pattern replaced. */
export function rewrite(parent: Excerpt, pattern: RegExp, read: (match: string) => string): Excerpt {
  const text = parent.text.replace(pattern, read)
  if (text === parent.text) return parent

  // Few values hold an address, so the places are worked out only when one is asked for.
  let placed: Excerpt | undefined
  const edits = (): Edit[] =>
    matchesIn(parent.text, pattern).flatMap((match) => {
      const text = read(match.text)
      return text === match.text ? [] : replace(match, text)
    })
  function placeOf(index: number): Span {
    placed ??= edited(parent, edits())
    return placed.placeOf(index)
  }
  return { text, placeOf }
}

/** One list of edits that does to `source` what all the edits did that made this excerpt of it. */
export function editsOf(excerpt: Excerpt, source: string): Edit[] {
  const edits: Edit[] = []
  let kept = 0
  let text = ''
  for (let index = 0; index <= excerpt.text.length; index++) {
    const { start, end } = excerpt.placeOf(index)
    const char = excerpt.text.charAt(index)
    if (start < kept || source.slice(start, end) !== char) {
      text += char
      continue
    }
    if (start > kept || text) edits.push({ start: kept, end: start, text })
    kept = end
    text = ''
  }
  return edits
}

/** The edits of the source that make these edits of an excerpt. Undefined if one would take a quote along with it. */
export function editsInSource(excerpt: Excerpt, edits: readonly Edit[]): Edit[] | undefined {
  const mapped: Edit[] = []
  for (const { start, end, text } of edits) {
    for (let at = start + 1; at < end; at++) {
      if (excerpt.placeOf(at - 1).end !== excerpt.placeOf(at).start) return undefined
    }
    // An insertion goes with the character before it, so that it stays inside that one's quotes.
    const at = start > 0 ? excerpt.placeOf(start - 1).end : excerpt.placeOf(0).start
    if (start === end && at > excerpt.placeOf(start).start) return undefined
    mapped.push(start === end ? insert(at, text) : replace(inSource(excerpt, { start, end }), text))
  }
  return mapped
}

/** The index of the last of these rising numbers that is not above `limit`, or else -1. */
export function lastAtMost(numbers: readonly number[], limit: number): number {
  let low = -1
  let high = numbers.length - 1
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if ((numbers[middle] as number) <= limit) low = middle
    else high = middle - 1
  }
  return low
}
