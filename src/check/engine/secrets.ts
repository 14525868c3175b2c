import { ipComponents } from '../../net/host.js'
import { Registry } from '../../protocols/registry.js'
import { segmentAt, segmentsOf } from '../rules/parts.js'
import { LABELS, PEER_ID_START, reads, STARTERS } from '../rules/vocabulary.js'
import { blanked, placeholderAt, placeholdersIn } from '../syntax/placeholders.js'
import { blankOut, byStart, matchesIn, matchIn, type Span, textOf, within } from '../text/edits.js'

// Text that reaches the checker is often malformed, so no URL parser can say where its password ends.
// Each finder takes all that could be a secret, and errs towards hiding too much.

type Finder = (text: string) => Span[]

const SECRETS: Finder[] = [credentials, passwordWithoutHost, query, leadingToken, looseTokens, keys]
const NOT_KNOWN_HARMLESS: Finder[] = [...SECRETS, commands, quotedArguments, otherWords, setting, longRuns]

const masked = (text: string, finders: Finder[]): string =>
  blankOut(text, finders.flatMap((find) => find(text)).sort(byStart), '*')

/** Any text, such as a file's name, with a `*` for each character of what has the shape of a secret. */
export const redact = (text: string): string => masked(text, SECRETS)

// No more is shown of any text, which keeps the finders' cost bounded.
const MAX_SHOWN_LENGTH = 16_384

/** An address with a `*` for each character that is not known to be harmless. Its length stays the same. */
export const maskAddress = (text: string): string =>
  masked(text.slice(0, MAX_SHOWN_LENGTH), NOT_KNOWN_HARMLESS).padEnd(text.length, '*')

/** As `maskAddress`, but cut where other words follow the address. */
export function maskedForDisplay(text: string): string {
  const shown = maskAddress(text.slice(0, MAX_SHOWN_LENGTH))
  const end = matchIn(shown, /(?<=[\s,;])\*+$/)?.start ?? shown.length
  return end < text.length ? `${shown.slice(0, end)}…` : shown
}

/** The inside of `$(…)` and of backticks, also within another placeholder. */
function commands(text: string): Span[] {
  const isQuotedAddress = /^`\/\S*`$/.test(text)
  if (isQuotedAddress) return []
  const insides: Span[] = []
  for (const { start, end } of matchesIn(text, /\$\(|`(?=[^`]+`)/g)) {
    const { length } = placeholderAt(text, start)
    const closer = length > 0 ? start + length - 1 : text[start] === '`' ? text.lastIndexOf('`') : text.length
    if (start > (insides.at(-1)?.end ?? -1)) insides.push({ start: end, end: closer })
  }
  return insides
}

/** What a template quotes may be a command or a password, as in `{{ lookup("pipe", "curl -u …") }}`. */
function quotedArguments(text: string): Span[] {
  return placeholdersIn(text).flatMap((placeholder) =>
    matchesIn(textOf(text, placeholder), /=?("[^"]*"|'[^']*')/g)
      .filter((quoted) => /^=|\w[\s:=@]/.test(quoted.text))
      .map((quoted) => within(placeholder, quoted)),
  )
}

/** The value of a `NAME=value` that ran into the address with no space. In /tcp=4001 the name is a protocol's. */
function setting(text: string): Span[] {
  const sign = matchIn(blanked(text), /(?<!\b(ip[46]|dns[46]?|dnsaddr|tcp|udp|p2p)|=)=(?=[^=/])/)
  return sign ? [{ start: sign.end, end: text.length }] : []
}

const COMPONENTS = new RegExp(`[/\\\\](${STARTERS}|tcp|udp)[/\\\\]`)

/** From the first word after the address that is no part of one, such as a flag that ran into the same value. */
function otherWords(text: string): Span[] {
  const [, ...words] = matchesIn(blanked(text), /[^\s,;&|?#]+/g).filter((word) => /\w/.test(word.text))
  const other = words.find(({ text: word }) => {
    const [first = ''] = /[\w.-]+/.exec(word) ?? []
    const goesOn = Registry.standard.get(first) || /^\d{1,5}(\.\d{1,3}){0,3}$/.test(first) || PEER_ID_START.test(first)
    return /^-|=/.test(word) || !(goesOn || COMPONENTS.test(word))
  })
  return other ? [{ start: other.start, end: text.length }] : []
}

// A peer id, a certificate's hash, a CID, or the start of one.
const PUBLIC_RUN = /^(12D|.{0,4}KooW|16U|Qm|k51|k2k|baf[a-z]|uEi)[\w-]{0,72}$/
const PUBLIC_VALUE = /^(onion3?\/[a-z2-7]+(:\d*)?|garlic32\/[a-z2-7]+|garlic64\/[\w~=-]+|ech\/u[\w-]+)$/i
// In a host name, dashes part words. Elsewhere they may be a key's own, as in a UUID.
const RUN_IN_HOST = /[a-z\d]{20,}(?![a-z\d]|\.onion|\.b32\.i2p)/gi
const RUN = /[\w+-]{20,}/g

/** Long runs of letters and digits, and what follows a colon in a path or after `/http` or `/ws`. */
function longRuns(text: string): Span[] {
  const runs: Span[] = []
  let [label, isInPath] = ['', false]
  for (const segment of segmentsOf(text)) {
    const hash = /^(p2p|ipfs|certhash)$/.test(label) && Registry.standard.get(label)
    const isPublic = PUBLIC_VALUE.test(`${label}/${segment.text}`) || (hash && reads(hash, segment.text))
    const isHost = !isInPath && (/^(dns\w*|sni|ip[46])$/.test(label) || /\.[a-z]/i.test(segment.text))
    const long = isPublic ? [] : matchesIn(segment.text.replace(/%[\da-f]{2}/gi, '%%%'), isHost ? RUN_IN_HOST : RUN)
    const random = long.filter((run) => /\d|[a-z]{20}/i.test(run.text) && !PUBLIC_RUN.test(run.text))
    const afterColon =
      isInPath || /^(https?|wss?):./.test(segment.text) ? matchesIn(blanked(segment.text), /(?<=:|%3a)[^\0].*/gis) : []
    runs.push(...[...random, ...afterColon].map((run) => within(segment, run)))
    label = segment.text.toLowerCase()
    isInPath ||= label === 'unix' || label === 'http-path'
  }
  return runs
}

/** `user:password@`, which may be escaped. A password may hold any character, so it runs to the last `@`. */
function credentials(text: string): Span[] {
  const plain = { start: text.includes('@') ? credentialsStart(text) : undefined, end: text.lastIndexOf('@') }
  const escaped = { start: matchIn(text, /%3a(%2f%2f)?/i)?.end, end: text.lastIndexOf('%40') }
  return [plain, escaped].flatMap(({ start, end }) => (start !== undefined && start < end ? { start, end } : []))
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
