import { blankOut, type Span } from '../text/edits.js'

// Placeholders are what a shell, a template engine or a person will replace before the program reads the address.

/** No placeholder is looked for beyond this, which keeps a file of unclosed ones from taking quadratic time. */
const MAX_LENGTH = 1000

const PAIRS = [
  ['{{', '}}'],
  ['{%', '%}'],
  ['{#', '#}'],
  ['<%', '%>'],
] as const

/** Those that no more than a pattern is needed for, by their first character. */
const SHAPES: Record<string, RegExp[]> = {
  $: [/^\$env:\w+/, /^\$\w+/, /^\$[@*<^]/, /^\$\[[^\]\n]{1,80}\]/],
  // {name}, Python's {}, and the shell's {1..3} and {a,b}
  '{': [/^\{[\w.,:[\]-]{0,80}\}/],
  '#': [/^#\{[^}\n]{1,80}\}/],
  '<': [/^<[^\s<>/][^<>/\n]{0,79}>/],
  // Not an IPv6 address in brackets.
  '[': [/^\[[a-z][\w -]{0,79}\]/i],
  '`': [/^`(\.?\/|\$)?\w[^`\n]*`/],
  '@': [/^@\w[\w.]*@/],
  '!': [/^!\w+!/],
  '%': [
    /^%\{[^}\n]{1,80}\}/,
    /^%\(\w+\)[sd]/,
    // %NAME% in a batch file. In a percent escape, a hex digit follows.
    /^%[A-Za-z_]\w+%(?![\da-fA-F]{2})/,
    // printf's %s and %d with a width, which is likelier than the escape %5d
    /^%[-+]?\d{0,2}(\.\d{1,2})?(l{0,2}[diu]|s)(?![A-Za-z\d])/,
    // Its other formats, and a unit file's %H
    /^%(0\d|-\d\d?)?(\.\d)?[A-Za-z](?![A-Za-z\d])/,
    // A batch file's arguments, %1 and %~1
    /^%~?\d(?![\da-fA-F])/,
    // %s before a word, and %% for one %
    /^%[s%]/,
  ],
}

const OPENER = new RegExp(`[${Object.keys(SHAPES).join('')}]`, 'g')

/** Whether a placeholder can start with this character. */
export const opensPlaceholder = (char: string): boolean => Object.hasOwn(SHAPES, char)

/** The placeholder that starts at `at`, or else the empty string. */
export function placeholderAt(text: string, at: number): string {
  const first = text.charAt(at)
  if (!opensPlaceholder(first)) return ''
  const rest = text.slice(at, at + MAX_LENGTH)

  // Compose and Make write $$ for a $ that is meant for the shell.
  if (rest.startsWith('$$') && rest[2] !== '$') return `$${placeholderAt(rest, 1) || '$'}`
  if (rest.startsWith('${')) return balanced(rest, '{', '}')
  if (rest.startsWith('$(')) return balanced(rest, '(', ')')
  for (const [opener, closer] of PAIRS) {
    const end = rest.startsWith(opener) && rest.includes(closer.slice(-1)) ? rest.indexOf(closer, opener.length) : -1
    if (end >= 0) return rest.slice(0, end + closer.length)
  }
  for (const shape of SHAPES[first] ?? []) {
    const match = shape.exec(rest)
    if (match) return match[0]
  }
  return ''
}

/** From a `$` to the bracket that closes the one after it. Brackets in quotes do not count. */
function balanced(text: string, opener: string, closer: string): string {
  if (!text.includes(closer)) return ''
  let depth = 0
  for (let at = 1; at < text.length; at++) {
    const char = text[at]
    if (char === '\\') at++
    else if (char === '"' || char === "'") at = Math.max(at, text.indexOf(char, at + 1))
    else if (char === opener) depth++
    else if (char === closer) depth--
    if (depth === 0) return text.slice(0, at + 1)
  }
  return ''
}

/** Each placeholder that a shell or a template engine replaces. */
export function placeholdersIn(text: string): Span[] {
  const spans: Span[] = []
  OPENER.lastIndex = 0
  while (OPENER.test(text)) {
    const start = OPENER.lastIndex - 1
    const end = start + placeholderAt(text, start).length
    if (end === start) continue
    spans.push({ start, end })
    OPENER.lastIndex = end
  }
  return spans
}

/** The text with a zero for each character of a placeholder, so that what is in one is not taken for syntax. */
export const blanked = (text: string): string => blankOut(text, placeholdersIn(text))
