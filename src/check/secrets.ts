import { ipComponents } from '../net/host.js'
import { matchIn, type Span, segmentAt, segmentsOf } from './rule.js'
import { LABELS, PEER_ID_START, STARTERS } from './vocabulary.js'

// Text that reaches the checker is often malformed, so no URL parser can say where its password ends.
// Each finder takes all that could be a secret, and errs towards hiding too much.

type Finder = (text: string) => Span[]

const FINDERS: Finder[] = [credentials, escapedCredentials, passwordWithoutHost, query, leadingToken, looseTokens, keys]

/** The text with a `*` for each character that could be part of a secret. Its length stays the same. */
export function redact(text: string): string {
  const secrets = FINDERS.flatMap((find) => find(text)).sort((a, b) => a.start - b.start)
  let masked = ''
  for (const { start, end } of secrets) {
    masked += text.slice(masked.length, start)
    masked = masked.padEnd(end, '*')
  }
  return masked + text.slice(masked.length)
}

/** `user:password@`. A password may hold any character, so it runs to the last `@`. */
function credentials(text: string): Span[] {
  const end = text.lastIndexOf('@')
  if (end < 0) return []
  const start = credentialsStart(text)
  return start === undefined ? [] : [{ start, end }]
}

/** After a URL's `://`, or else at the first segment with a `:` or an `@` that is no IPv6 address. */
function credentialsStart(text: string): number | undefined {
  let isInPath = false
  for (const segment of segmentsOf(text)) {
    const isScheme = /^[^:@]*:$/.test(segment.text) && text.startsWith('//', segment.end)
    if (isScheme) return segment.end + '//'.length
    // An `@` is at home in a path, as in /unix/@abstract.
    if (segment.text === 'unix' || segment.text === 'http-path') isInPath = true
    const isMarked = isInPath ? /:|%3a/i.test(segment.text) : /[:@]/.test(segment.text)
    if (isMarked && !ipComponents(segment.text)) return text.startsWith('/') ? segment.start : 0
  }
  return undefined
}

/** The same in a URL that was escaped to be the value of a path. */
function escapedCredentials(text: string): Span[] {
  const start = matchIn(text, /%3a%2f%2f/i)?.end
  const end = text.lastIndexOf('%40')
  return start !== undefined && start < end ? [{ start, end }] : []
}

/** `https://user:password`, cut off before its `@`. */
function passwordWithoutHost(text: string): Span[] {
  const scheme = matchIn(text, /:\/\//)
  if (!scheme || text.includes('@')) return []
  const authority = segmentAt(text, scheme.end)
  const colon = authority.text.indexOf(':')
  if (colon < 0 || authority.text.startsWith('[')) return []
  const [afterColon = ''] = authority.text.slice(colon + 1).split(/[?#]/)
  const isPort = /^\d*\W*$/.test(afterColon)
  const isPlaceholder = /^([$<{]|%[sd]$)/.test(afterColon)
  return isPort || isPlaceholder ? [] : [{ start: authority.start + colon + 1, end: text.length }]
}

const ANY_QUERY = /[?#]/
const QUERY_WITH_KEY = /(\?|%3f)(?=[\w.-]{1,64}(=|%3d))/i

/** A URL's query and fragment, and anything like `?key=` in an address, escaped or not. */
function query(text: string): Span[] {
  const mark = matchIn(text, text.includes('://') ? ANY_QUERY : QUERY_WITH_KEY)
  if (!mark) return []
  // The mark may be part of a password, and the `@` after it is kept to show where that ends.
  const at = text.lastIndexOf('@')
  if (at < mark.end) return [{ start: mark.end, end: text.length }]
  return [
    { start: mark.end, end: at },
    { start: at + 1, end: text.length },
  ]
}

const ADDRESS_AFTER_COLON = new RegExp(`:(/${STARTERS}/|[a-z]{2,8}://)`)
const ADDRESS_START = new RegExp(`^/${STARTERS}/`)

/** `TOKEN:/ip4/…` and `TOKEN:https://…`, as Lotus writes an API's address, also with the colon left out. */
function leadingToken(text: string): Span[] {
  // Quotes and spaces may come first.
  const start = text.search(/[\w/]/)
  if (start < 0 || text[start] === '/') return []
  const end = matchIn(text, ADDRESS_AFTER_COLON)?.start ?? segmentAt(text, start).end
  const isBeforeAddress = text[end] === ':' || ADDRESS_START.test(text.slice(end))
  const isDrive = /^[a-z]:?$/i.test(text.slice(start, end))
  const isLabel = LABELS.some((label) => text.toLowerCase().startsWith(label, start))
  return isBeforeAddress && !isDrive && !isLabel ? [{ start, end }] : []
}

/** Long runs of letters and digits outside a multiaddr: an API key in a URL's path, or a value under the wrong key. */
function looseTokens(text: string): Span[] {
  const scheme = matchIn(text, /:\/\//)
  if (!scheme && text.includes('/')) return []
  const pathStart = scheme ? segmentAt(text, scheme.end).end : 0
  return matchesOf(text, /[\w-]{20,}/g).filter(({ start, end }) => {
    const word = text.slice(start, end)
    const isRandom = /\d/.test(word) && /[a-z]/i.test(word)
    const startsHostPort = /^[a-z\d.-]{0,253}:\d/i.test(text.slice(end))
    return start >= pathStart && isRandom && !startsHostPort && !PEER_ID_START.test(word)
  })
}

const KEY_SHAPES = [
  // A JSON Web Token.
  /\beyJ[\w-]{8,}(\.[\w-]*)*/g,
  // A key after the peer id, as mix nodes have it.
  /(?<=\/(p2p|ipfs)\/\w{1,128}:)\w{6,}/g,
  // A private key in the place of its peer id: Substrate's node key in hex, or libp2p's in base64.
  /(?<=\/p2p\/)(0x)?[\da-f]{64}\b/gi,
  /\bCA[AEI]S[\w+/]{40,}/g,
]

function keys(text: string): Span[] {
  return KEY_SHAPES.flatMap((shape) => matchesOf(text, shape))
}

function matchesOf(text: string, pattern: RegExp): Span[] {
  return Array.from(text.matchAll(pattern), (match) => ({ start: match.index, end: match.index + match[0].length }))
}
