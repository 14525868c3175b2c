import { quote } from '../../errors.js'
import { CURLY_QUOTE, describe, INVISIBLE } from '../characters.js'
import { type Draft, type Hit, matchIn, type Rules, type Span, splice } from '../rule.js'
import { STARTERS } from '../vocabulary.js'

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

function withoutEvery(text: string, character: RegExp, kind: string): Hit | undefined {
  const at = matchIn(text, character)
  if (!at) return undefined
  return { at, message: `the address holds ${describe(at.text, kind)}`, mended: text.split(character).join('') }
}

/** What shells, editors and the clipboard add to an address. Some of it parses, as a part of a name. */
export const pastingRules: Rules<Draft> = {
  list({ text }) {
    const start = endOfFirstAddress(text)
    if (start === undefined) return undefined
    return { at: { start, end: start + 1 }, message: 'this is a list of addresses, where one address is expected' }
  },

  'curly-quotes': ({ text }) => withoutEvery(text, CURLY_QUOTE, 'a curly quote'),

  'invisible-character'({ text }) {
    const isPlainAscii = /^[ -~]*$/.test(text)
    return isPlainAscii ? undefined : withoutEvery(text, INVISIBLE, 'an invisible character')
  },

  whitespace({ text }) {
    const at = matchIn(text, /^ +| $/)
    return at && { at, message: 'there is a space before or after the address', mended: text.trim() }
  },

  'stray-punctuation'({ text }) {
    const isWrapped = text.length > 2 && CLOSERS[text.charAt(0)] === text.at(-1) && text.includes('/')
    const at = isWrapped ? matchIn(text, /^./) : matchIn(text, /^["'`,;]|["'`,;]$/)
    if (!at) return undefined
    const isPair = isWrapped || (at.start === 0 && text.endsWith(at.text))
    const mark = at.text === '"' ? `'"'` : quote(at.text)
    const mended = isPair ? text.slice(1, -1) : splice(text, at, '')
    return { at, message: `${mark} is not part of an address`, mended }
  },

  'git-bash'({ text }) {
    const at = gitBashFolder(text)
    const message = 'Git Bash took the address for a path and rewrote it; set MSYS_NO_PATHCONV=1 to stop it'
    return at && { at, message, mended: splice(text, at, '/').replaceAll('\\', '/') }
  },

  backslash({ text }) {
    const at = matchIn(text, /^\\/)
    return at && { at, message: 'components are separated by "/"', mended: text.replace(/\\\/?/g, '/') }
  },
}
