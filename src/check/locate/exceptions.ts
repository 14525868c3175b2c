import { PEER_ID_START } from '../rules/vocabulary.js'
import { blanked } from '../syntax/placeholders.js'
import { baseName } from './known.js'

// What looks like an address, and raises no alarm. Comments are left out earlier, by the readers.

// As jq, Jinja and Ansible name them.
const STRING_TEST = /(startswith|endswith|contains|test|match|search|sub|split|replace)\( ?\\?["']$/i

/** Each gets the candidate, and a little of the file on each side. */
const EXCEPTIONS: Record<string, (text: string, before: string, after: string) => boolean> = {
  'a regular expression': (_, before, after) => before.endsWith('^') || /^([[(]|\\{1,2}[.dwS])/.test(after),
  'what a template looks for': (_, before, after) =>
    (before.includes('(') && STRING_TEST.test(before)) || /^\\?["'] ?(not )?in /.test(after),
  'the start of a concatenation': (_, __, after) => /^\\?["'] ?[+~]/.test(after),
  'a bare prefix, such as /ip4/': (text) => /^\/?\w+\/$/.test(text),
  'a metric label, such as /ip4/tcp': (text) => /^\/\w+\/(tcp|udp)(\/[a-z][a-z\d-]*){0,6}$/.test(text),
}

const TESTS = Object.values(EXCEPTIONS)

export const isException = (text: string, before: string, after: string): boolean =>
  TESTS.some((test) => test(text, before, after))

const NAME_OF_PIECE =
  /(^|[\W_])(prefix|partial|contains|match|pattern|regexp?|replace(ment)?|line|content|text|message)=?$/i

/** Whether a flag, a key or a variable says by its name that this path is only a part of something. */
export const namesPiece = (name: string, value: string): boolean =>
  /^[ \t]*\/.*$/.test(value) && NAME_OF_PIECE.test(name.slice(-20).replace(/(?<=[a-z])(?=[A-Z])/g, '_'))

/** Their arguments are patterns, which may well hold half an address. */
export const PATTERN_TOOLS = ['grep', 'egrep', 'fgrep', 'zgrep', 'rg', 'sed', 'gsed', 'awk', 'gawk', 'perl']

/** What follows their flags is another command. */
const RUNNERS = ['sudo', 'xargs', 'find', 'env', 'exec', 'sh', 'bash']

/** Where a command starts to call one of these tools, or else -1. The `rg` of `--name rg` or `ssh rg` is no call. */
export function callOf(tools: readonly string[], words: readonly string[], counts = (_: number) => true): number {
  let hasRunner = false
  return words.findIndex((word, i) => {
    if (word.length > 40) return false
    // A portable script calls a tool through a variable, such as `$SED`, and Make hides a call with `@`.
    const name = /^[$@]/.test(word) ? word.replace(/\W/g, '').toLowerCase() : baseName(word)
    hasRunner ||= RUNNERS.includes(name)
    return tools.includes(name) && (hasRunner || !/^(--?\w[^=]*|ssh)$/.test(words[i - 1] ?? '')) && counts(i)
  })
}

/** Where the address ends. Mix networks write a colon and a key after the peer id, and that is never shown. */
export function endBeforeKey(text: string): number {
  if (!text.includes(':') || text.includes('://')) return text.length
  let start = 0
  let label = ''
  for (const segment of blanked(text.slice(0, 8192)).split('/')) {
    const isPeerId = (/^(p2p|ipfs)$/i.test(label) && !/^(tcp|udp):/.test(segment)) || PEER_ID_START.test(segment)
    if (isPeerId && segment.includes(':')) return start + segment.indexOf(':')
    start += segment.length + 1
    label = segment
  }
  return text.length
}
