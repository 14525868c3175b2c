import { quote } from '../../errors.js'
import { CURLY_QUOTE, describe, INVISIBLE } from '../characters.js'
import { type Draft, type Hit, matchIn, type Rules, splice } from '../rule.js'
import { STARTERS } from '../vocabulary.js'

const SECOND_ADDRESS = new RegExp(`[^\\s,;"'[(][\\s,;"']{0,20}[\\s,;]["']?/${STARTERS}/`)
const GIT_BASH = new RegExp(`^(?:[a-z]:[\\\\/]|/[a-z]/)(?:[^\\\\/]+[\\\\/]){0,8}?(?=${STARTERS}[\\\\/])`, 'i')
const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '<': '>', '{': '}' }

function withoutEvery(text: string, character: RegExp, kind: string): Hit | undefined {
  const at = matchIn(text, character)
  const mended = at && text.replace(new RegExp(character, `g${character.flags}`), '')
  return at && { at, message: `the address holds ${describe(at.text, kind)}`, mended }
}

/** What shells, editors and the clipboard add to an address. Some of it parses, as a part of a name. */
export const pastingRules: Rules<Draft> = {
  list({ text }) {
    const match = matchIn(text, SECOND_ADDRESS)
    const at = match && { start: match.start + 1, end: match.start + 2 }
    return at && { at, message: 'this is a list of addresses, where one address is expected' }
  },

  'curly-quotes': ({ text }) => withoutEvery(text, CURLY_QUOTE, 'a curly quote'),

  'invisible-character': ({ text }) => withoutEvery(text, INVISIBLE, 'an invisible character'),

  whitespace({ text }) {
    const at = matchIn(text, /^ +| $/)
    return at && { at, message: 'there is a space before or after the address', mended: text.trim() }
  },

  'stray-punctuation'({ text }) {
    const isWrapped = text.length > 2 && CLOSERS[text.charAt(0)] === text.at(-1) && text.includes('/')
    const at = isWrapped ? matchIn(text, /^./) : matchIn(text, /^["'`,;]|["'`,;]$/)
    if (!at) return undefined
    const isPair = isWrapped || (at.start === 0 && text.endsWith(at.text))
    const message = `${at.text === '"' ? `'"'` : quote(at.text)} is not part of an address`
    return { at, message, mended: isPair ? text.slice(1, -1) : splice(text, at, '') }
  },

  'git-bash'({ text }) {
    const at = matchIn(text, GIT_BASH)
    const message = 'Git Bash took the address for a path and rewrote it; set MSYS_NO_PATHCONV=1 to stop it'
    return at && { at, message, mended: splice(text, at, '/').replaceAll('\\', '/') }
  },

  backslash({ text }) {
    const at = matchIn(text, /^\\/)
    return at && { at, message: 'components are separated by "/"', mended: text.replace(/\\\/?/g, '/') }
  },
}
