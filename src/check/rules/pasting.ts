import { quote } from '../../errors.js'
import { CLOSERS, CURLY_QUOTE, describe, INVISIBLE } from '../text/characters.js'
import { type Edit, matchesIn, matchIn, remove, replace, type Span, textOf, wholeOf, within } from '../text/edits.js'
import { endsOf, neighbours } from './parts.js'
import { type RuleResult, type Rules, when } from './rule.js'
import { looksLike, VALUE_GUESSES } from './value-guesses.js'
import { HOSTS, STARTERS } from './vocabulary.js'

const NOT_ASCII = /[^ -~]/u
const ADDRESS_STARTS = new RegExp(`/${STARTERS}/`, 'g')
const STARTER = new RegExp(`^${STARTERS}$`, 'i')
const LIST_SEPARATOR = /[\s,;]/
const BACKSLASH = /\\\/?/g
const UNICODE_DASH = /[\p{Pd}\u2212]/gu
const OUTER_SPACES = /^ +|(?<! ) +$/g
const OUTER_PUNCTUATION = /^["'`,;]|["'`,;]$/
const CLOSING_PUNCTUATION = /(?<=\w)[.:)\]}>]$/
const MAX_GIT_BASH_DEPTH = 8

/** Where the first address ends, if another follows it after a space, a comma or a semicolon. */
function endOfFirstAddress(text: string): number | undefined {
  if (!LIST_SEPARATOR.test(text)) return undefined
  for (const { index } of text.matchAll(ADDRESS_STARTS)) {
    let end = index
    while (LIST_SEPARATOR.test(text.charAt(end - 1)) || ['"', "'"].includes(text.charAt(end - 1))) end--
    const isSeparated = LIST_SEPARATOR.test(text.slice(end, index))
    const isFirstItem = end === 0 || ['[', '('].includes(text.charAt(end - 1))
    if (isSeparated && !isFirstItem) return end
  }
  return undefined
}

/** The folder that Git Bash put before an address, such as C:/Program Files/Git/ or /c/msys64/. */
function gitBashFolder(text: string): Span | undefined {
  const drive = matchIn(text, VALUE_GUESSES.windowsDrive.pattern)
  if (!drive) return undefined
  const names = text.slice(drive.end).replaceAll('\\', '/').split('/').slice(0, -1)
  let end = drive.end
  for (const name of names.slice(0, MAX_GIT_BASH_DEPTH + 1)) {
    if (STARTER.test(name)) return { start: 0, end }
    if (name === '') break
    end += name.length + 1
  }
  return undefined
}

/** Replaces each backslash after `start` with a slash. */
function slashesFrom(text: string, start: number): Edit[] {
  const backslashes = matchesIn(text, BACKSLASH).filter((backslash) => backslash.start >= start)
  return backslashes.map((backslash) => replace(backslash, '/'))
}

function removeEvery(text: string, character: RegExp, kind: string): RuleResult {
  const span = matchIn(text, character)
  if (!span) return undefined
  const edits = matchesIn(text, new RegExp(character, 'gu')).map(remove)
  const safe = !looksLike('separateWords', text)
  return { span, message: `the address contains ${describe(span.text, kind)}`, edits, safe }
}

/** Converts full-width letters, and other dashes and slashes, to ASCII. */
function toPlain(text: string): string {
  return text.normalize('NFKC').replace(UNICODE_DASH, '-').replaceAll('\u2044', '/').replaceAll('\u2215', '/')
}

/** The rules for what shells, editors and the clipboard add to an address. Some of it still parses, as part of a name. */
export const pastingRules: Rules = {
  list: {
    summary: 'Several addresses are given where one is expected',
    written({ text }) {
      const start = endOfFirstAddress(text)
      if (start === undefined) return undefined
      return { span: { start, end: start + 1 }, message: 'this is a list of addresses, where one address is expected' }
    },
    parsed({ parts }) {
      const [, host] = neighbours(parts, ['p2p'], [...HOSTS, 'dnsaddr', 'ip6zone']) ?? []
      return host && { span: host, message: 'a second address starts here, with no separator after the first' }
    },
  },

  'curly-quotes': when.written('The address contains a curly quote', ({ text }) =>
    removeEvery(text, CURLY_QUOTE, 'a curly quote'),
  ),

  'invisible-character': when.written('The address contains an invisible character', ({ text }) =>
    NOT_ASCII.test(text) ? removeEvery(text, INVISIBLE, 'an invisible character') : undefined,
  ),

  'lookalike-character': when.refused(
    'A Unicode character is used instead of a similar ASCII character',
    ({ segment }) => {
      const char = matchIn(segment.text, NOT_ASCII)
      const plain = toPlain(segment.text)
      if (!char || NOT_ASCII.test(plain)) return undefined
      return {
        span: within(segment, char),
        message: `${describe(char.text, 'this character')} looks like ${quote(toPlain(char.text))}, but is a different character`,
        edits: [replace(segment, plain)],
      }
    },
  ),

  whitespace: {
    summary: 'The address has a space in it or around it',
    written({ text }) {
      const spaces = matchesIn(text, OUTER_SPACES)
      const [span] = spaces
      return span && { span, message: 'there is a space before or after the address', edits: spaces.map(remove) }
    },
    refused({ segment }) {
      const spaces = matchesIn(segment.text, OUTER_SPACES).map((space) => within(segment, space))
      if (spaces.length > 0)
        return { span: segment, message: 'there is a space next to a "/"', edits: spaces.map(remove) }
      const gap = matchIn(segment.text, VALUE_GUESSES.nextArgument.pattern)
      return (
        gap && {
          span: within(segment, gap),
          message: 'other words follow the address inside the same value; a quote may be misplaced',
        }
      )
    },
  },

  'stray-punctuation': {
    summary: 'The address was copied along with punctuation',
    written({ text }) {
      const isWrapped = text.length > 2 && CLOSERS[text.charAt(0)] === text.at(-1) && text.includes('/')
      const span = isWrapped ? { start: 0, end: 1 } : matchIn(text, OUTER_PUNCTUATION)
      if (!span) return undefined
      const mark = textOf(text, span)
      const isPair = isWrapped || (span.start === 0 && text.length > 1 && text.endsWith(mark))
      const marks = isPair ? endsOf(wholeOf(text)) : [span]
      return {
        span,
        message: `${mark === '"' ? `'"'` : quote(mark)} is not part of an address`,
        edits: marks.map(remove),
      }
    },
    refused({ text, segment }) {
      const span = segment.end === text.length && matchIn(text, CLOSING_PUNCTUATION)
      if (!span) return undefined
      // The mark may belong to a pair of brackets, or to an IPv6 address.
      const isPartOfValue = ['[', '(', ':'].some((char) => segment.text.slice(0, -1).includes(char))
      if (isPartOfValue || looksLike('cutOffIp4', segment.text)) return undefined
      return { span, message: `${quote(span.text)} is not part of an address`, edits: [remove(span)] }
    },
  },

  'git-bash': when.written('Git Bash rewrote the address as a path', ({ text }) => {
    const span = gitBashFolder(text)
    const message = 'Git Bash treated the address as a path and rewrote it; set MSYS_NO_PATHCONV=1 to prevent that'
    return span && { span, message, edits: [replace(span, '/'), ...slashesFrom(text, span.end)] }
  }),

  backslash: when.written('The components are separated by backslashes', ({ text }) => {
    if (!text.startsWith('\\')) return undefined
    return {
      span: { start: 0, end: 1 },
      message: 'separate components with "/", not with a backslash',
      edits: slashesFrom(text, 0),
    }
  }),
}
