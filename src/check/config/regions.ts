import type { Span } from '../rule.js'

/** A stretch of a file that is not a comment: the inside of a quoted string, or what lies between them. */
export interface Region extends Span {
  readonly isQuoted: boolean
}

// JSON, TOML, YAML, .env and unit files agree closely enough on strings and comments for one reader.
// It starts afresh on each line, so a syntax error cannot hide the lines after it.
const QUOTE = String.raw`(?<![\w\\])["']`
const LINE_COMMENT = String.raw`(?<![^\s"',\]])#|(?<![^\s,[{])//(?=\s|["'/#])|^[ \t]{0,80};`
const TOKEN = new RegExp(`${QUOTE}|${LINE_COMMENT}`, 'gm')
const JSON_TOKEN = new RegExp(`${QUOTE}|${LINE_COMMENT}|(?<![\\w:/])/[/*]`, 'gm')

/** Whether the first thing after any comment or Markdown fence opens an object or an array, and not a `[section]`. */
export function isJson(text: string): boolean {
  return /^\s*(```\w*\s+)?(\{(?!\{)|\[\s*(["{]|\[\s*["{[]|\/[/*])|\/[/*])/.test(text.slice(0, 4096))
}

export function* regionsOf(text: string): Generator<Region> {
  const token = new RegExp(isJson(text) ? JSON_TOKEN : TOKEN)
  let start = 0
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [opener] = match
    const isQuote = opener === '"' || opener === "'"
    const close = isQuote ? stringEnd(text, token.lastIndex, opener) : commentEnd(text, token.lastIndex, opener)
    if (isQuote && text[close] !== opener) continue // an apostrophe, or a string that goes on
    yield { start, end: match.index, isQuoted: false }
    if (isQuote) yield { start: token.lastIndex, end: close, isQuoted: true }
    start = token.lastIndex = isQuote ? close + 1 : close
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
function stringEnd(text: string, from: number, quote: string): number {
  let at = search(text, from, quote === '"' ? DOUBLE_QUOTED_STOP : SINGLE_QUOTED_STOP)
  while (text[at] === '\\') at = search(text, at + (/["\\]/.test(text.charAt(at + 1)) ? 2 : 1), DOUBLE_QUOTED_STOP)
  return at
}

function commentEnd(text: string, from: number, opener: string): number {
  if (opener !== '/*') return search(text, from, LINE_END)
  const close = text.indexOf('*/', from)
  return close < 0 ? text.length : close + 2
}
