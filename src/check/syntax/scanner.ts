import { blankOut, type Span } from '../text/edits.js'
import { COMMENTS, type CommentStyle, commentEnd } from './comments.js'

// For text that no parser reads: broken files, very large files and source code. They agree closely enough on strings
// for one reader. A string ends with its line, so a syntax error cannot hide the lines after it.

/** A part of a text that is not a comment: the inside of a quoted string, or what lies between strings. */
interface Region extends Span {
  readonly isQuoted: boolean
}

export function* regionsOf(text: string, style = COMMENTS.common): Generator<Region> {
  let start = 0
  for (const { isString, ...span } of stringsAndComments(text, style)) {
    yield { start, end: span.start, isQuoted: false }
    if (isString) yield { start: span.start + 1, end: span.end - 1, isQuoted: true }
    start = span.end
  }
  yield { start, end: text.length, isQuoted: false }
}

/** The text with a space for each character of a comment, so that no guess depends on what a comment says. */
export function withoutComments(text: string, style: CommentStyle): string {
  const comments: Span[] = []
  for (const span of stringsAndComments(text, style)) if (!span.isString) comments.push(span)
  return blankOut(text, comments, ' ')
}

function* stringsAndComments(text: string, style: CommentStyle): Generator<Span & { isString: boolean }> {
  for (let from = 0; from < text.length; ) {
    style.openerOrQuote.lastIndex = from
    const { 0: opener, index: start } = style.openerOrQuote.exec(text) ?? {}
    if (start === undefined) return
    const isString = opener === '"' || opener === "'"
    const end = isString ? stringEnd(text, start + 1, opener) + 1 : commentEnd(text, start, style)
    // A quote that its line does not close is an apostrophe, or starts a string of several lines.
    const isClosed = !isString || text[end - 1] === opener
    if (isClosed) yield { start, end, isString }
    from = isClosed ? end : start + 1
  }
}

const DOUBLE_QUOTED_STOP = /["\\\r\n]/g
const SINGLE_QUOTED_STOP = /['\r\n]/g

function search(text: string, from: number, pattern: RegExp): number {
  pattern.lastIndex = from
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length
}

/** Where the closing quote is, or else the end of the line. */
export function stringEnd(text: string, from: number, quote: string): number {
  let at = search(text, from, quote === '"' ? DOUBLE_QUOTED_STOP : SINGLE_QUOTED_STOP)
  while (text[at] === '\\') {
    const escapesStop = text[at + 1] === '"' || text[at + 1] === '\\'
    at = search(text, escapesStop ? at + 2 : at + 1, DOUBLE_QUOTED_STOP)
  }
  return at
}
