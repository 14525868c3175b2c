import { ipComponents } from '../../net/host.js'
import { P2p } from '../../protocols/peer.js'
import { segmentAt, segmentsOf } from '../rules/rule.js'
import { LABELS, PEER_ID_START, reads, STARTERS } from '../rules/vocabulary.js'
import { blanked, substitutionsIn } from '../syntax/placeholders.js'
import { blankOut, byStart, matchesIn, matchIn, type Span, within } from '../text/edits.js'

// Text that reaches the checker is often malformed, so no URL parser can say where its password ends.
// Each finder takes all that could be a secret, and errs towards hiding too much.

type Finder = (text: string) => Span[]

const SECRETS: Finder[] = [credentials, escapedCredentials, passwordWithoutHost, query, leadingToken, looseTokens, keys]
const NOT_KNOWN_HARMLESS: Finder[] = [...SECRETS, substitutionsIn, otherWords, longRuns]

const masked = (text: string, finders: Finder[]): string =>
  blankOut(text, finders.flatMap((find) => find(text)).sort(byStart), '*')

/** Any text, such as a file's name, with a `*` for each character of what has the shape of a secret. */
export const redact = (text: string): string => masked(text, SECRETS)

// No more is shown of any text, which keeps the finders' cost bounded.
const MAX_SHOWN_LENGTH = 16_384

/** An address with a `*` for each character that is not known to be harmless. Its length stays the same. */
export const maskAddress = (text: string): string =>
  masked(text.slice(0, MAX_SHOWN_LENGTH), NOT_KNOWN_HARMLESS).padEnd(text.length, '*')

/** A masked address without the words after it, of which not even the length is shown. */
export function cutAfterAddress(shown: string): string {
  const end = matchIn(shown.slice(0, MAX_SHOWN_LENGTH), /(?<=[\s,;])\*+$/)?.start ?? MAX_SHOWN_LENGTH
  return end < shown.length ? `${shown.slice(0, end)}…` : shown
}

// What may follow a space in a mistyped address, or a comma in a list: a number, a name, or more components.
const GOES_ON = [
  /^(\d{1,5}|tcp|udp|quic(-v1)?|wss?|tls|p2p)?\W*$/,
  /^(12D3|16U|Qm)\w+$/,
  new RegExp(`^[^-=][^=]*?(?<=[/\\\\](${STARTERS}|tcp|udp|p2p))[/\\\\][^=]*$`),
  /^\/?(\d{1,5}|tcp|udp|quic(-v1)?|wss?|tls|p2p)(\/[^=]*)?$/,
]

/** From the first word after the address that is no part of one, such as a flag that ran into the same value. */
function otherWords(text: string): Span[] {
  if (!/[\s,;]/.test(text)) return []
  const words = matchesIn(blanked(text), /[^\s,;]+/g).filter((word) => /\w/.test(word.text))
  const other = words.slice(1).find((word) => !GOES_ON.some((shape) => shape.test(word.text)))
  return other ? [{ start: other.start, end: text.length }] : []
}

// Each is public: a peer id, a certificate's hash, a CID, or the start of one.
const PUBLIC_RUN = /^(12D|.{0,4}KooW|16U|Qm|k51|k2k|baf[a-z]|uEi)[\w-]{0,72}$/
const ENCODED_VALUES: Record<string, RegExp> = {
  onion: /^[a-z2-7]+(:\d*)?$/i,
  onion3: /^[a-z2-7]+(:\d*)?$/i,
  garlic32: /^[a-z2-7]+$/i,
  garlic64: /^[\w~=-]+$/,
  ech: /^u[\w-]+$/,
}

/** Long runs of letters and digits. In a path, one may have dashes too, as a UUID has; in a host name they are words. */
function longRuns(text: string): Span[] {
  const runs: Span[] = []
  let label = ''
  let isInPath = false
  for (const segment of segmentsOf(text)) {
    const isEncoded = Object.hasOwn(ENCODED_VALUES, label) && ENCODED_VALUES[label]?.test(segment.text)
    const isPeerId = (label === 'p2p' || label === 'ipfs') && reads(P2p, segment.text)
    const pattern =
      /^(dns\w*|sni|ip[46])$/.test(label) || (!isInPath && /\.[a-z]/i.test(segment.text))
        ? /[a-z\d]{20,}(?![a-z\d]|\.onion|\.b32\.i2p)/gi
        : /[\w-]{20,}/g
    for (const run of isEncoded || isPeerId ? [] : matchesIn(segment.text, pattern)) {
      const isRandom = /\d/.test(run.text) || /[a-z]{20}/i.test(run.text)
      if (isRandom && !PUBLIC_RUN.test(run.text)) runs.push(within(segment, run))
    }
    label = segment.text.toLowerCase()
    isInPath ||= label === 'unix' || label === 'http-path'
  }
  return runs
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

/** The same where it was escaped to be the value of a path. */
function escapedCredentials(text: string): Span[] {
  const start = matchIn(text, /%3a%2f%2f/i)?.end ?? matchIn(text, /%3a/i)?.end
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
  return matchesIn(text, /[\w-]{20,}/g).filter(({ start, end }) => {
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
  return KEY_SHAPES.flatMap((shape) => matchesIn(text, shape))
}
