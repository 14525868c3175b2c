// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the examples contain the placeholders of other languages
// Text that reaches the checker is often malformed, so no URL parser can say where a password ends. Each guess here finds
// everything that could be one kind of secret, and masks too much rather than too little.

import { ipComponents } from '../../net/host.js'
import { Registry } from '../../protocols/registry.js'
import { segmentAt, segmentsOf } from '../rules/parts.js'
import { HOSTS, LABELS, PEER_ID_START, reads, STARTERS } from '../rules/vocabulary.js'
import { blanked, placeholderAt, placeholdersIn } from '../syntax/placeholders.js'
import { matchesIn, matchIn, type Segment, type Span, textOf, within } from '../text/edits.js'

/** One way to recognise a secret. */
export interface SecretGuess {
  readonly name: string
  readonly reason: string
  /** A text, and the same text as this guess alone masks it. */
  readonly example: readonly [text: string, masked: string]
  /** True if the guess would mask too much of other text, such as a file name. */
  readonly isOnlyForAddresses?: boolean
  readonly find: (text: string) => Span[]
}

const JSON_WEB_TOKEN = /\beyJ[\w-]{8,}(\.[\w-]*)*/g
const KEY_AFTER_PEER_ID = /(?<=\/(p2p|ipfs)\/\w{1,128}:)\w{6,}/g
const LIBP2P_PRIVATE_KEY = /\bCA[AEI]S[\w+/]{40,}/g

/** Every guess that masking makes. */
export const SECRET_GUESSES: readonly SecretGuess[] = [
  {
    name: 'credentials',
    reason: 'A password may contain any character, so it runs to the last "@". It may also be percent-encoded.',
    example: ['https://me:a/b@example.com', 'https://******@example.com'],
    find: credentials,
  },
  {
    name: 'a password without a host',
    reason: 'A comma or a space in a password can end the value before its "@".',
    example: ['https://me:abc', 'https://me:***'],
    find: passwordWithoutHost,
  },
  {
    name: 'a query or a fragment',
    reason: 'Hosted services take an API key there.',
    example: ['wss://example.com/?key=a', 'wss://example.com/?*****'],
    find: query,
  },
  {
    name: 'a token before an address',
    reason: 'Lotus writes the address of an API as TOKEN:ADDRESS, and people forget the colon.',
    example: ['abc:/ip4/192.0.2.1/tcp/1', '***:/ip4/192.0.2.1/tcp/1'],
    find: leadingToken,
  },
  {
    name: 'a JSON Web Token',
    reason: 'Its dots would make it pass as a host name.',
    example: ['/eyJhbGciOiJ9.a.b', '/****************'],
    find: (text) => matchesIn(text, JSON_WEB_TOKEN),
  },
  {
    name: 'a key after a peer id',
    reason: 'Mix networks write a key there.',
    example: ['/p2p/QmPeer:abcdef', '/p2p/QmPeer:******'],
    find: (text) => matchesIn(text, KEY_AFTER_PEER_ID),
  },
  {
    name: "libp2p's private key in base64",
    reason: 'People paste the key in the place of its peer id, and its slashes can split it into short runs.',
    example: [`/p2p/CAES${'abc/'.repeat(10)}`, `/p2p/${'*'.repeat(44)}`],
    find: (text) => matchesIn(text, LIBP2P_PRIVATE_KEY),
  },
  {
    name: 'a long run of letters and digits',
    reason: 'API keys and private keys look like this. Peer ids, hashes, host names and socket names are public.',
    example: ['https://example.com/v3/0123456789abcdef0123', 'https://example.com/v3/********************'],
    find: longRuns,
  },
  {
    name: 'text after a colon in a path',
    reason: 'A path may contain user:password.',
    example: ['/http-path/me:abc', '/http-path/me:***'],
    isOnlyForAddresses: true,
    find: afterColonInPath,
  },
  {
    name: 'a command substitution',
    reason: "The command's arguments may include a password.",
    example: ['/ip4/${A:-$(ask -u abc)}', '/ip4/${A:-$(**********)}'],
    isOnlyForAddresses: true,
    find: commands,
  },
  {
    name: 'a quoted argument in a template',
    reason: 'A template function may be given a command or a password.',
    example: ["/dns/{{ lookup('pipe', 'ask abc') }}", "/dns/{{ lookup('pipe', *********) }}"],
    isOnlyForAddresses: true,
    find: quotedArguments,
  },
  {
    name: 'a setting joined to the address',
    reason: 'A missing space or line break joins the next NAME=value to the address.',
    example: ['/tcp/1KEY=abc', '/tcp/1KEY=***'],
    isOnlyForAddresses: true,
    find: joinedSetting,
  },
  {
    name: 'other words after the address',
    reason: 'A misplaced quote puts the next arguments into the same value.',
    example: ['/tcp/1 --key abc', '/tcp/1 *********'],
    isOnlyForAddresses: true,
    find: otherWords,
  },
]

const PATH_PROTOCOL = /(^|\/)(unix|http-path)\//i

/** Where the value of `unix` or `http-path` starts, or else infinity. */
const startOfPath = (text: string): number => matchIn(text, PATH_PROTOCOL)?.end ?? Number.POSITIVE_INFINITY

const ESCAPED_COLON = /%3a(%2f%2f)?/i

function credentials(text: string): Span[] {
  const plain = { start: text.includes('@') ? startOfCredentials(text) : undefined, end: text.lastIndexOf('@') }
  const escaped = { start: matchIn(text, ESCAPED_COLON)?.end, end: text.lastIndexOf('%40') }
  return [plain, escaped].flatMap(({ start, end }) => (start !== undefined && start < end ? { start, end } : []))
}

/** After a URL's `://`, or else at the first segment that has a `:` or an `@` and is not an IPv6 address. */
function startOfCredentials(text: string): number | undefined {
  const pathStart = startOfPath(text)
  for (const { start, end, text: segment } of segmentsOf(text)) {
    const [colon, hasAt] = [segment.indexOf(':'), segment.includes('@')]
    const isScheme = !hasAt && colon === segment.length - 1 && text.startsWith('://', end - 1)
    if (isScheme) return end + '//'.length
    // An "@" is normal in a path, as in /unix/@abstract.
    const isMarked = colon >= 0 || (start >= pathStart ? ESCAPED_COLON.test(segment) : hasAt)
    if (isMarked && !ipComponents(segment)) return text.startsWith('/') ? start : 0
  }
  return undefined
}

const PORT_OR_PLACEHOLDER = /^(\d*\W*|[$<{].*|%[sd])$/s
const QUERY_MARK = /[?#]/

function passwordWithoutHost(text: string): Span[] {
  if (!text.includes('://') || text.includes('@')) return []
  const authority = segmentAt(text, text.indexOf('://') + '://'.length)
  const colon = authority.text.indexOf(':')
  if (colon < 0 || authority.text.startsWith('[')) return []
  const [afterColon = ''] = authority.text.slice(colon + 1).split(QUERY_MARK)
  return PORT_OR_PLACEHOLDER.test(afterColon) ? [] : [{ start: authority.start + colon + 1, end: text.length }]
}

const QUERY_WITH_KEY = /(\?|%3f)(?=[\w.-]{1,64}(=|%3d))/i

/** Outside a URL, only `?key=` starts a query, and it may be percent-encoded. */
function query(text: string): Span[] {
  const mark = matchIn(text, text.includes('://') ? QUERY_MARK : QUERY_WITH_KEY)
  if (!mark) return []
  // The mark may be part of a password. The "@" after it stays visible, to show where the password ends.
  const at = text.lastIndexOf('@')
  if (at < mark.end) return [{ start: mark.end, end: text.length }]
  return [
    { start: mark.end, end: at },
    { start: at + 1, end: text.length },
  ]
}

const WORD_OR_SLASH = /[\w/]/
const ADDRESS_AFTER_COLON = new RegExp(`:(/${STARTERS}/|[a-z]{2,8}://)`)
const ADDRESS_START = new RegExp(`^/${STARTERS}/`)

function leadingToken(text: string): Span[] {
  // Quotes and spaces may come first.
  const start = text.search(WORD_OR_SLASH)
  if (start < 0 || text[start] === '/') return []
  const end = matchIn(text, ADDRESS_AFTER_COLON)?.start ?? segmentAt(text, start).end
  const isBeforeAddress = text[end] === ':' || ADDRESS_START.test(text.slice(end))
  const isDriveLetter = text.slice(start, end).replace(':', '').length === 1
  const isLabel = LABELS.some((label) => text.toLowerCase().startsWith(label, start))
  return isBeforeAddress && !isDriveLetter && !isLabel ? [{ start, end }] : []
}

const LONG_RUN = /[\w+-]{20,}/g
const PERCENT_ESCAPE = /%[\da-f]{2}/gi
// A path follows a protocol that carries one, or the host of a URL, which may lack its scheme.
const ANY_PATH_START = /\/(unix|http-path|https?|(x-parity-)?wss?)\/|:\/\/[^/]*\/|^[\w-]+[.:][\w.:-]+\//i
const HOST_PROTOCOLS = [...HOSTS, 'dnsaddr', 'sni']
const HASH_PROTOCOLS = ['p2p', 'ipfs', 'certhash']

function longRuns(text: string): Span[] {
  const path = matchIn(text, ANY_PATH_START)
  const isSecretInPath = path?.text === '/unix/' && !text.includes('://') ? isSecretInFileName : isSecretRun
  const runs: Span[] = []
  let protocol = ''
  for (const segment of segmentsOf(text)) {
    const isHostValue = HOST_PROTOCOLS.includes(protocol)
    const mayBeHost = isHostValue || (segment.start < (path?.end ?? text.length) && !HASH_PROTOCOLS.includes(protocol))
    const secrets = matchesIn(segment.text.replace(PERCENT_ESCAPE, '%%%'), LONG_RUN).filter((run) =>
      mayBeHost ? isSecretInHost(run, segment.text, isHostValue) : isSecretInPath(run.text),
    )
    if (secrets.length > 0 && !isPublicValue(protocol, segment.text)) {
      runs.push(...secrets.map((run) => within(segment, run)))
    }
    protocol = segment.text.toLowerCase()
  }
  return runs
}

const OVERLAY_ADDRESS_OR_ECH = /^(onion3?\/[a-z2-7]+(:\d*)?|garlic32\/[a-z2-7]+|garlic64\/[\w~=-]+|ech\/u[\w-]+)$/i

function isPublicValue(name: string, value: string): boolean {
  const hash = HASH_PROTOCOLS.includes(name) && Registry.standard.get(name)
  return hash ? reads(hash, value) : OVERLAY_ADDRESS_OR_ECH.test(`${name}/${value}`)
}

// A peer id, a certificate's hash or a CID, which may be cut off or mistyped.
const PUBLIC_ID = /^(12D|.{0,4}KooW|16U|Qm|k51|k2k|baf[g-z]|uEi)[\w-]{0,72}$/
const DIGIT_OR_LONG_WORD = /\d|[a-z]{20}/i

const isSecretRun = (run: string): boolean => DIGIT_OR_LONG_WORD.test(run) && !PUBLIC_ID.test(run)

const WORD_SEPARATOR = /[-_]/
const WORD_OR_NUMBER = /^(([a-z]|p2p|k8s){1,15}\d{0,2}|\d{1,4})$/i

/** A name such as libp2p-daemon-node-01 is not a secret. */
const isSecretInFileName = (run: string): boolean =>
  isSecretRun(run) && !run.split(WORD_SEPARATOR).every((word) => WORD_OR_NUMBER.test(word))

const BOTH_CASES_AND_DIGIT = /^(?=.*[a-z])(?=.*[A-Z]).*\d/
const DOT_BETWEEN_LABELS = /^[\p{L}\p{N}_})-]\.[\p{L}\p{N}_${-]/u
const PORT_SUFFIX = /^:\d/
const LONG_WORD = /[a-z\d]{20}/i

/** For a run in a segment where a host can stand. */
function isSecretInHost({ start, end, text: run }: Segment, segment: string, isHostValue: boolean): boolean {
  if (!isSecretRun(run)) return false
  if (BOTH_CASES_AND_DIGIT.test(run)) return true
  const isInDottedName = [start - 2, end - 1].some((at) => at >= 0 && DOT_BETWEEN_LABELS.test(segment.slice(at)))
  if (isInDottedName) return false
  // In a host without a dot, such as a Kubernetes service, dashes separate words. Elsewhere they may be those of a UUID.
  return isHostValue || PORT_SUFFIX.test(segment.slice(end)) ? LONG_WORD.test(run) : true
}

const WEB_PROTOCOL_WITH_COLON = /^(https?|wss?):./
// A colon before a placeholder hides nothing.
const AFTER_COLON = /(?<=:|%3a)[^\0].*/gis

function afterColonInPath(text: string): Span[] {
  const pathStart = startOfPath(text)
  return [...segmentsOf(text)]
    .filter((segment) => segment.start >= pathStart || WEB_PROTOCOL_WITH_COLON.test(segment.text))
    .flatMap((segment) => matchesIn(blanked(segment.text), AFTER_COLON).map((rest) => within(segment, rest)))
}

const ADDRESS_IN_BACKTICKS = /^`\/\S*`$/
const COMMAND_OPENER = /\$\(|`(?=[^`]+`)/g

function commands(text: string): Span[] {
  if (ADDRESS_IN_BACKTICKS.test(text)) return []
  const insides: Span[] = []
  for (const { start, end } of matchesIn(text, COMMAND_OPENER)) {
    const { length } = placeholderAt(text, start)
    const closer = length > 0 ? start + length - 1 : text[start] === '`' ? text.lastIndexOf('`') : text.length
    if (start > (insides.at(-1)?.end ?? -1)) insides.push({ start: end, end: closer })
  }
  return insides
}

const QUOTED_ARGUMENT = /=?("[^"]*"|'[^']*')/g
const NAMED_OR_SEVERAL_WORDS = /^=|\w[\s:=@]/

function quotedArguments(text: string): Span[] {
  return placeholdersIn(text).flatMap((placeholder) =>
    matchesIn(textOf(text, placeholder), QUOTED_ARGUMENT)
      .filter((quoted) => NAMED_OR_SEVERAL_WORDS.test(quoted.text))
      .map((quoted) => within(placeholder, quoted)),
  )
}

// Not the "=" of /tcp=4001, which follows a protocol's name, nor the padding of base64.
const ASSIGNMENT = /(?<!\b(ip[46]|dns[46]?|dnsaddr|tcp|udp|p2p)|=)=(?=[^=/])/

function joinedSetting(text: string): Span[] {
  const sign = matchIn(blanked(text), ASSIGNMENT)
  return sign ? [{ start: sign.end, end: text.length }] : []
}

const WORD = /[^\s,;&|?#]+/g
const NAME = /\w[\w.-]*/
const PORT_OR_IP4 = /^\d{1,5}(\.\d{1,3}){0,3}$/
const COMPONENT = new RegExp(`[/\\\\](${STARTERS}|tcp|udp)[/\\\\]`)

/** Everything from the first word that does not continue an address. */
function otherWords(text: string): Span[] {
  const [, ...words] = matchesIn(blanked(text), WORD).filter((word) => NAME.test(word.text))
  const other = words.find(({ text: word }) => {
    const [name = ''] = NAME.exec(word) ?? []
    const continuesAddress =
      Registry.standard.get(name) || PORT_OR_IP4.test(name) || PEER_ID_START.test(name) || COMPONENT.test(word)
    return word.startsWith('-') || word.includes('=') || !continuesAddress
  })
  return other ? [{ start: other.start, end: text.length }] : []
}
