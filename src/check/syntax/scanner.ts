import type { Span } from '../text/edits.js'
import { isJson } from './detect.js'

// For what no parser takes: broken files, very large ones, source code. They agree closely enough on strings and
// comments for one reader. It starts afresh on each line, so a syntax error cannot hide the lines after it.

/** A stretch of a file that is not a comment: the inside of a quoted string, or what lies between them. */
interface Region extends Span {
  readonly isQuoted: boolean
}

const QUOTE = /(?<![\w\\])["']/ // not an apostrophe
const HASH_COMMENT = /(?<![^\s"',\]])#/
const SLASH_COMMENT = /(?<![^\s,[{])\/\/(?=\s|["'/#])/ // not an address with a doubled slash
const SEMICOLON_COMMENT = /^[ \t]{0,80};/
const JSON_COMMENT = /(?<![\w:/])\/[/*]/
const OPENERS = [QUOTE, HASH_COMMENT, SLASH_COMMENT, SEMICOLON_COMMENT, /<!--/]

const anyOf = (patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'gm')

export function* regionsOf(text: string): Generator<Region> {
  const openers = anyOf(isJson(text) ? [...OPENERS, JSON_COMMENT] : OPENERS)
  let start = 0
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const [opener] = match
    const inside = openers.lastIndex
    const isQuote = opener === '"' || opener === "'"
    const close = isQuote ? stringEnd(text, inside, opener) : commentEnd(text, inside, opener)
    if (isQuote && text[close] !== opener) continue // an apostrophe, or a string that goes on
    yield { start, end: match.index, isQuoted: false }
    if (isQuote) yield { start: inside, end: close, isQuoted: true }
    start = isQuote ? close + 1 : close
    openers.lastIndex = start
  }
  yield { start, end: text.length, isQuoted: false }
}

const LINE_END = /[\r\n]/g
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

function commentEnd(text: string, from: number, opener: string): number {
  const closer = { '/*': '*/', '<!--': '-->' }[opener]
  if (!closer) return search(text, from, LINE_END)
  return text.includes(closer, from) ? text.indexOf(closer, from) + closer.length : text.length
}
