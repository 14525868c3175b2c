import { type Excerpt, rewrite } from '../text/excerpt.js'
import { unionOf } from '../text/patterns.js'

// The libraries give a string's value, but not where each of its characters came from.
// The escapes of JSON, TOML, YAML and the shell's $'…' agree closely enough for one reader.
const CODE_POINT = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5})/
const CONTINUED_LINE = /\\[ \t]{0,80}\r?\n\s*/
const ONE_CHARACTER = /\\["'\\/nrt _]/
const ESCAPE = unionOf([CODE_POINT, CONTINUED_LINE, ONE_CHARACTER], 'g')

const LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t', _: '\u00a0' }

/** The inside of a double-quoted string, with its backslash escapes read. */
export function readEscapes(string: Excerpt): Excerpt {
  return string.text.includes('\\') ? rewrite(string, ESCAPE, readEscape) : string
}

function readEscape(sequence: string): string {
  if (sequence.includes('\n')) return ''
  if (sequence.length > 2) return String.fromCodePoint(Number.parseInt(sequence.slice(2), 16))
  const letter = sequence.charAt(1)
  return LETTERS[letter] ?? letter
}
