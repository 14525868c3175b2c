import type { Span } from '../rule.js'

/** Text as a program gets it, without quotes and escapes, that still knows where it stands in the file. */
export interface Excerpt {
  readonly text: string
  /** What the file has for the character at `index`: that character, or its escape. */
  placeOf(index: number): Span
}

/** A span of an excerpt, and what it reads as. */
export interface Piece extends Span {
  readonly text: string
}

export function wholeFile(text: string): Excerpt {
  return { text, placeOf: (index) => ({ start: index, end: index + 1 }) }
}

export function slice(parent: Excerpt, start: number, end = parent.text.length): Excerpt {
  return { text: parent.text.slice(start, end), placeOf: (index) => parent.placeOf(start + index) }
}

export function trim(excerpt: Excerpt): Excerpt {
  const { text } = excerpt
  const start = text.length - text.trimStart().length
  return slice(excerpt, start, Math.max(start, text.trimEnd().length))
}

/** From the first character of an excerpt to its last, in the file. */
export function spanInFile(excerpt: Excerpt): Span {
  const { start } = excerpt.placeOf(0)
  const { length } = excerpt.text
  return { start, end: length === 0 ? start : excerpt.placeOf(length - 1).end }
}

/** One excerpt of these pieces of `parent`, of which there is at least one. */
export function join(parent: Excerpt, pieces: readonly Piece[]): Excerpt {
  const starts: number[] = []
  let text = ''
  for (const piece of pieces) {
    starts.push(text.length)
    text += piece.text
  }

  function placeOf(index: number): Span {
    const nth = lastAtMost(starts, index)
    const piece = pieces[nth] as Piece
    const isVerbatim = piece.text.length === piece.end - piece.start
    if (isVerbatim) return parent.placeOf(piece.start + index - (starts[nth] as number))
    return spanInFile(slice(parent, piece.start, piece.end))
  }
  return { text, placeOf }
}

/** The excerpt with each match of a global pattern replaced. */
export function rewrite(parent: Excerpt, pattern: RegExp, read: (match: string) => string): Excerpt {
  const text = parent.text.replace(pattern, read)
  if (text === parent.text) return parent

  // Few values hold an address, so the places are worked out only when one is asked for.
  let joined: Excerpt | undefined
  function placeOf(index: number): Span {
    joined ??= join(parent, piecesOf(parent.text, pattern, read))
    return joined.placeOf(index)
  }
  return { text, placeOf }
}

function piecesOf(text: string, pattern: RegExp, read: (match: string) => string): Piece[] {
  const pieces: Piece[] = []
  let start = 0
  for (const { 0: match, index } of text.matchAll(pattern)) {
    if (start < index) pieces.push({ start, end: index, text: text.slice(start, index) })
    start = index + match.length
    pieces.push({ start: index, end: start, text: read(match) })
  }
  pieces.push({ start, end: text.length, text: text.slice(start) })
  return pieces
}

/** The index of the last of these rising numbers that is not above `limit`. */
export function lastAtMost(numbers: readonly number[], limit: number): number {
  let low = 0
  let high = numbers.length - 1
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if ((numbers[middle] as number) <= limit) low = middle
    else high = middle - 1
  }
  return low
}
