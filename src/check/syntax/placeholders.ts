import { CLOSERS } from '../text/characters.js'
import { blankOut, lengthAt, type Span } from '../text/edits.js'
import { lineEnd } from '../text/lines.js'
import { unionOf } from '../text/patterns.js'

// A placeholder is text that a shell, a template engine or a person replaces before the program reads the address.
// There is no list of template engines: a placeholder is a pair of brackets, a pair of sigils, or a variable.

/** No placeholder is longer, which keeps a file of unclosed ones from taking quadratic time. */
const MAX_LENGTH = 1000

/** The actions of templates. They may hold anything, and may span lines. */
const ACTIONS = [
  ['{{', '}}'],
  ['{%', '%}'],
  ['{#', '#}'],
  ['<%', '%>'],
  ['[%', '%]'],
] as const

/** Brackets after a sigil, as in `${a}`, `$(a)`, `#{a}`, `%(a)s` and `%<a>d`. */
const SIGIL_AND_BRACKET = /^(\$[{([]|[#%@][{(]|%<(?=\w+>))/

/** Brackets around a name. Other text has brackets too, so outside an address no more than a name is accepted. */
const BRACKETED_NAME = /^(\{[\w.,:[\]-]{0,80}\}|<[^\s<>/][^<>/\n]{0,79}>|\[[a-z][\w -]{0,79}\])/i

/** An opening bracket in a segment of a path, or after another placeholder. It does not open a list or a closing tag. */
const BRACKET_IN_SEGMENT = /(?<=\/[\w.:-]{0,80}|[\])}>][.:-])[{[(<](?![\s{[(<]{0,8}["'/\])])/y

/** Brackets that were copied from a URL or from an example, as in `[::1]`, `<192.0.2.1>` and `/ip6/[${IP}]`. */
const BRACKETED_IP = /[{[(<](\d+(\.\d+){3}|[\da-f]*:[\da-f]*:[\w:.%]{0,80})[}\])>]|(?<=ipv?6\/)\[(?=[$%<{]\S)/iy

const WITHOUT_BRACKETS = unionOf([
  // A name between sigils: @name@, @@name@@, !name!, ##name##. In a percent escape, two hex digits follow the "%".
  /^([@!#^§]{1,3}|%{2,3}|~{2,3})[\w.-]{1,80}\1/,
  /^%[A-Za-z_]\w+%(?![\da-fA-F]{2})/,
  // A variable or a command of a shell, PowerShell or Make.
  /^\$(env:\w+|\w+(\$(?![\w{($]))?|[@*<^])|^`(\.?\/|\$)?\w[^`\n]*`/,
  // printf's %s and %d with a width, which is more likely than the escape %5d.
  /^%[-+]?\d{0,2}(\.\d{1,2})?(l{0,2}[diu]|s)(?![A-Za-z\d])/,
  // Its other formats, and systemd's %H.
  /^%(0\d|-\d\d?)?(\.\d)?[A-Za-z](?![A-Za-z\d])/,
  // A batch file's arguments %1 and %~1, %s before a word, and %% for one "%".
  /^%(~?\d(?![\da-fA-F])|[s%])/,
])

const FIRST_CHARACTERS = '$%@!#^§~`{[(<'
const FIRST_CHARACTER = new RegExp(`[${FIRST_CHARACTERS}]`, 'g')

/** Whether a placeholder can start with this character. */
export const opensPlaceholder = (char: string): boolean => char !== '' && FIRST_CHARACTERS.includes(char)

/** The placeholder that starts at `at`, or else the empty string. */
export function placeholderAt(text: string, at: number): string {
  if (!opensPlaceholder(text.charAt(at))) return ''
  const rest = text.slice(at, at + MAX_LENGTH)

  // Compose and Make write $$ for a $ that is meant for the shell.
  if (rest.startsWith('$$') && rest[2] !== '$') return `$${placeholderAt(rest, 1) || '$'}`
  // Azure Pipelines closes its #{name}# with the sigil.
  if (SIGIL_AND_BRACKET.test(rest)) return withSuffix(upToCloser(rest, 1), rest.startsWith('#') ? '#' : '', rest)
  for (const [opener, closer] of ACTIONS) {
    const end = rest.startsWith(opener) && rest.includes(closer.slice(-1)) ? rest.indexOf(closer, opener.length) : -1
    if (end >= 0) return rest.slice(0, end + closer.length)
  }
  if (!Object.hasOwn(CLOSERS, rest.charAt(0))) return WITHOUT_BRACKETS.exec(rest)?.[0] ?? ''
  if (lengthAt(text, at, BRACKETED_IP) > 0) return ''
  if (lengthAt(text, at, BRACKET_IN_SEGMENT) === 0) return BRACKETED_NAME.exec(rest)?.[0] ?? ''
  // In a regular expression, a "+" repeats the class or the group before it.
  return withSuffix(upToCloser(rest.slice(0, lineEnd(rest, 0)), 0), '+', rest)
}

/** As `placeholderAt`, but any pair of brackets counts, as it would after a slash. */
export const placeholderInSegment = (text: string, at: number): string =>
  placeholderAt(`/${text.slice(at, at + MAX_LENGTH)}`, 1)

const withSuffix = (placeholder: string, suffix: string, text: string): string =>
  placeholder && text.startsWith(suffix, placeholder.length) ? placeholder + suffix : placeholder

/** The text up to the bracket that closes the one at `open`. Brackets in quotes do not count. */
function upToCloser(text: string, open: number): string {
  const opener = text.charAt(open)
  const closer = CLOSERS[opener] as string
  if (!text.includes(closer)) return ''
  let depth = 0
  for (let at = open; at < text.length; at++) {
    const char = text[at]
    if (char === '\\') at++
    else if (char === '"' || char === "'") at = Math.max(at, text.indexOf(char, at + 1))
    else if (char === opener) depth++
    else if (char === closer) depth--
    if (depth === 0) return text.slice(0, at + 1)
  }
  return ''
}

/** Each placeholder that has brackets or sigils. */
export function placeholdersIn(text: string): Span[] {
  const spans: Span[] = []
  FIRST_CHARACTER.lastIndex = 0
  while (FIRST_CHARACTER.test(text)) {
    const start = FIRST_CHARACTER.lastIndex - 1
    const end = start + placeholderAt(text, start).length
    if (end === start) continue
    spans.push({ start, end })
    FIRST_CHARACTER.lastIndex = end
  }
  return spans
}

/** The text with a zero for each character of a placeholder, so that the inside of one is not taken for syntax. */
export const blanked = (text: string): string => blankOut(text, placeholdersIn(text))

/** As `blanked`, for a value that should be an address. Any brackets in its first segment count too. */
export const blankedAddress = (text: string): string => blanked(`/${text}`).slice(1)
