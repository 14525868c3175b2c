import { quote } from '../../errors.js'
import { CURLY_QUOTE, describe, INVISIBLE } from '../text/characters.js'
import { type Edit, matchesIn, matchIn, remove, replace, type Span, within } from '../text/edits.js'
import { neighbours } from './parts.js'
import { type RuleResult, type Rules, when } from './rule.js'
import { HOSTS, STARTERS } from './vocabulary.js'

const NOT_ASCII = /[^ -~]/u
const ADDRESS_STARTS = new RegExp(`/${STARTERS}/`, 'g')
const STARTER = new RegExp(`^${STARTERS}$`, 'i')
const MAX_GIT_BASH_DEPTH = 8
const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '<': '>', '{': '}' }

/** Where the first address ends, if another follows it after a space, a comma or a semicolon. */
function endOfFirstAddress(text: string): number | undefined {
  if (!/[\s,;]/.test(text)) return undefined
  for (const { index } of text.matchAll(ADDRESS_STARTS)) {
    let end = index
    while (/[\s,;"']/.test(text.charAt(end - 1))) end--
    const isSeparated = /[\s,;]/.test(text.slice(end, index))
    const isFirstItem = end === 0 || /[[(]/.test(text.charAt(end - 1))
    if (isSeparated && !isFirstItem) return end
  }
  return undefined
}

/** The folder that Git Bash put before an address, such as C:/Program Files/Git/ or /c/msys64/. */
function gitBashFolder(text: string): Span | undefined {
  const drive = matchIn(text, /^([a-z]:[\\/]|\/[a-z]\/)/i)
  if (!drive) return undefined
  const names = text.slice(drive.end).split(/[\\/]/).slice(0, -1)
  let end = drive.end
  for (const name of names.slice(0, MAX_GIT_BASH_DEPTH + 1)) {
    if (STARTER.test(name)) return { start: 0, end }
    if (name === '') break
    end += name.length + 1
  }
  return undefined
}

/** Puts a slash for each backslash from `start` on. */
function slashesFrom(text: string, start: number): Edit[] {
  const backslashes = matchesIn(text, /\\\/?/g).filter((backslash) => backslash.start >= start)
  return backslashes.map((backslash) => replace(backslash, '/'))
}

function withoutEvery(text: string, character: RegExp, kind: string): RuleResult {
  const span = matchIn(text, character)
  if (!span) return undefined
  const edits = matchesIn(text, new RegExp(character, 'gu')).map(remove)
  // A tab or a line end between two words may be all that keeps them apart.
  const safe = !/\w[^\S\ufeff]+\w/.test(text.replaceAll(' ', '/'))
  return { span, message: `the address holds ${describe(span.text, kind)}`, edits, safe }
}

/** Full-width letters, dashes and slashes as their plain forms. */
function toPlain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/[\u2044\u2215]/g, '/')
}

/** What shells, editors and the clipboard add to an address. Some of it parses, as a part of a name. */
export const pastingRules: Rules = {
  list: {
    summary: 'Several addresses stand where one is expected',
    written({ text }) {
      const start = endOfFirstAddress(text)
      if (start === undefined) return undefined
      return { span: { start, end: start + 1 }, message: 'this is a list of addresses, where one address is expected' }
    },
    parsed({ parts }) {
      const [, host] = neighbours(parts, ['p2p'], [...HOSTS, 'dnsaddr', 'ip6zone']) ?? []
      return host && { span: host, message: 'a second address starts here, with nothing to part it from the first' }
    },
  },

  'curly-quotes': when.written('The address holds a curly quote', ({ text }) =>
    withoutEvery(text, CURLY_QUOTE, 'a curly quote'),
  ),

  'invisible-character': when.written('The address holds an invisible character', ({ text }) => {
    const isPlainAscii = /^[ -~]*$/.test(text)
    return isPlainAscii ? undefined : withoutEvery(text, INVISIBLE, 'an invisible character')
  }),

  'lookalike-character': when.refused('A character only looks like the one that was meant', ({ segment }) => {
    const char = matchIn(segment.text, NOT_ASCII)
    const plain = toPlain(segment.text)
    if (!char || NOT_ASCII.test(plain)) return undefined
    return {
      span: within(segment, char),
      message: `${describe(char.text, 'this character')} only looks like ${quote(toPlain(char.text))}`,
      edits: [replace(segment, plain)],
    }
  }),

  whitespace: {
    summary: 'The address has a space in it or around it',
    written({ text }) {
      const spaces = matchesIn(text, /^ +|(?<! ) +$/g)
      const [span] = spaces
      return span && { span, message: 'there is a space before or after the address', edits: spaces.map(remove) }
    },
    refused({ segment }) {
      const spaces = matchesIn(segment.text, /^ +|(?<! ) +$/g).map((space) => within(segment, space))
      if (spaces.length > 0)
        return { span: segment, message: 'there is a space next to a "/"', edits: spaces.map(remove) }
      const gap = matchIn(segment.text, / (?=[-*]|\w+=)/)
      return gap && { span: within(segment, gap), message: 'other words follow the address, in the same value' }
    },
  },

  'stray-punctuation': {
    summary: 'Punctuation was copied along with the address',
    written({ text }) {
      const isWrapped = text.length > 2 && CLOSERS[text.charAt(0)] === text.at(-1) && text.includes('/')
      const span = isWrapped ? matchIn(text, /^./) : matchIn(text, /^["'`,;]|["'`,;]$/)
      if (!span) return undefined
      const isPair = isWrapped || (span.start === 0 && text.endsWith(span.text))
      const mark = span.text === '"' ? `'"'` : quote(span.text)
      const marks = isPair ? matchesIn(text, /^.|.$/g) : [span]
      return { span, message: `${mark} is not part of an address`, edits: marks.map(remove) }
    },
    refused({ text, segment }) {
      const span = segment.end === text.length && matchIn(text, /(?<=\w)[.:)\]}>]$/)
      if (!span) return undefined
      // The mark may belong to the segment: to a pair of brackets, to an IPv6 address, or to a cut-off "192.0.2.".
      const belongs = /[[(:]/.test(segment.text.slice(0, -1)) || /\d\.\d*\.$/.test(segment.text)
      if (belongs) return undefined
      return { span, message: `${quote(span.text)} is not part of an address`, edits: [remove(span)] }
    },
  },

  'git-bash': when.written('Git Bash rewrote the address as a path', ({ text }) => {
    const span = gitBashFolder(text)
    const message = 'Git Bash took the address for a path and rewrote it; set MSYS_NO_PATHCONV=1 to stop it'
    return span && { span, message, edits: [replace(span, '/'), ...slashesFrom(text, span.end)] }
  }),

  backslash: when.written('Components are separated by backslashes', ({ text }) => {
    const span = matchIn(text, /^\\/)
    return span && { span, message: 'components are separated by "/"', edits: slashesFrom(text, 0) }
  }),
}
