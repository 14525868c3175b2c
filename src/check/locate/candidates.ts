import { Multiaddr } from '../../multiaddr.js'
import { Registry } from '../../protocols/registry.js'
import { patternOf, seems } from '../guesses.js'
import { HOST_PORT, URL_START } from '../rules/notation.js'
import { HOSTS, IPS, lookalikes, PEER_ID_START, PORTS } from '../rules/vocabulary.js'
import { blanked, opensPlaceholder, placeholderAt } from '../syntax/placeholders.js'
import { CURLY_QUOTE, INVISIBLE } from '../text/characters.js'
import { lengthAt, type Span } from '../text/edits.js'
import { isDigits, unionOf, WORD_CHARACTER } from '../text/patterns.js'

/** How much of a word is read to tell whether it is an address. */
const PEEK = 1200
const LOOK_BACK = 200

/** Every address has a slash, and every node record has its prefix. */
const SLASH_OR_RECORD = /\/|enr:/gi

function nextMark(text: string, from: number): number {
  SLASH_OR_RECORD.lastIndex = from
  return SLASH_OR_RECORD.exec(text)?.index ?? -1
}

/** A quick test that rules out most texts. */
export const mayHaveCandidate = (text: string): boolean =>
  text.includes('/') || (text.includes(':') && nextMark(text, 0) >= 0)

/**
 * Finds what was meant as an address or a node record, even if it has mistakes. It skips file paths, URLs and protocol
 * ids. It also skips the routes of HTTP APIs, unless the text is `expected` to hold addresses.
 */
export function* candidatesIn(text: string, registry: Registry, expected = false): Generator<Span> {
  let mark = nextMark(text, 0)
  while (mark >= 0) {
    const start = text[mark] === '/' ? addressStart(text, mark, { registry, expected }) : recordStart(text, mark)
    const span = start === undefined ? undefined : extent(text, start, mark)
    if (span) yield span
    mark = nextMark(text, span?.end ?? mark + 1)
  }
}

export const hasCandidate = (text: string, registry: Registry): boolean => !candidatesIn(text, registry).next().done

const COMMON_FIRST_NAMES = [...PORTS, ...IPS, 'p2p', 'ipv4', 'ipv6', 'dns4', 'dns6']

/** Whether an argument of the command was meant as an address, even if it has mistakes, and not as a file's name. */
export function looksLikeAddress(argument: string, registry: Registry): boolean {
  if (argument === '') return false
  if (URL_START.test(argument) || HOST_PORT.test(argument) || Multiaddr.tryFrom(argument, registry)) return true
  const [beforeSlash, name = ''] = argument.toLowerCase().split('/', 2)
  return (beforeSlash === '' && COMMON_FIRST_NAMES.includes(name)) || hasCandidate(argument, registry)
}

const recordStart = (text: string, at: number): number | undefined =>
  seems('recordStart', text, at) && !seems('abbreviatedRecord', text, at) ? at : undefined

interface Expectation {
  readonly registry: Registry
  readonly expected: boolean
}

/** The start of the address whose first slash is at `slash`, if there is one. */
function addressStart(text: string, slash: number, expectation: Expectation): number | undefined {
  const isUrl = text[slash - 1] === ':' && text[slash + 1] === '/'
  if (isUrl) return undefined
  if (seems('wordStart', text, slash)) return isAddressAt(text, slash, expectation) ? slash : undefined

  // The first name may lack its slash.
  let name = slash
  while (name > slash - 7 && WORD_CHARACTER.test(text.charAt(name - 1))) name--
  if (slash - name >= 2 && seems('wordStart', text, name) && isAddressAt(text, name, expectation)) return name

  return gitBashStart(text, slash) ?? placeholderStart(text, slash)
}

function gitBashStart(text: string, slash: number): number | undefined {
  const pattern = patternOf('gitBashFolder')
  pattern.lastIndex = slash
  const folder = pattern.exec(text)?.[1]
  return folder === undefined ? undefined : slash - folder.length
}

/** A placeholder may stand right before an address, as in `{{ end }}/ip4/…`, or for its start, as in `$HOST/tcp/1`. */
function placeholderStart(text: string, slash: number): number | undefined {
  const isWhole = seems('hostAndPort', text, slash)
  if (!isWhole && !seems('portOrPeerId', text, slash)) return undefined
  for (let start = Math.max(0, slash - LOOK_BACK); start < slash; start++) {
    if (start + placeholderAt(text, start).length !== slash) continue
    if (isWhole) return slash
    return seems('wordStart', text, start) ? start : undefined
  }
  return undefined
}

/** The candidate with any curly quotes and invisible characters that were pasted before it. */
function extent(text: string, first: number, mark: number): Span {
  let start = first
  while (isPasteMark(text.charAt(start - 1))) start--
  const end = wordEnd(text, mark)
  return { start, end: seems('keyOrPatternEnd', text.slice(end - 2, end)) ? end - 1 : end }
}

const isPasteMark = (char: string): boolean => char > '~' && (CURLY_QUOTE.test(char) || INVISIBLE.test(char))

/** What continues a word, other than a placeholder. */
const WORD_PIECE = unionOf(
  [
    /[^ \t\r\n\f\v"'`,;\\|&#=<>()[\]{}$%@^]+/,
    /\[[\w:.%]{0,80}\]|(?<=\/)[{(<][\w:.%]{3,80}[})>]/, // brackets around an IP address
    /={1,6}(?![\w=])/, // base64 padding
    /[$%@]/,
  ],
  'y',
)

function wordEnd(text: string, start: number): number {
  let end = start
  for (let length = pieceLength(text, end); length > 0; length = pieceLength(text, end)) end += length
  return end
}

function pieceLength(text: string, at: number): number {
  const placeholder = placeholderAt(text, at)
  if (placeholder) return placeholder.length
  const bracketed = text[at] === '[' ? placeholderAt(text, at + 1) : ''
  if (bracketed && text[at + 1 + bracketed.length] === ']') return bracketed.length + 2
  return lengthAt(text, at, WORD_PIECE)
}

const LEADING_SLASHES = /^\/{0,2}/

function isAddressAt(text: string, start: number, expectation: Expectation): boolean {
  if (seems('hostAndPort', text, start)) return true
  const peek = text.slice(start, start + PEEK)
  const first = peek.replace(LEADING_SLASHES, '').charAt(0)
  if (!WORD_CHARACTER.test(first) && first !== ':' && !opensPlaceholder(first)) return false
  return isAddress(blanked(peek.slice(0, wordEnd(peek, 0))), expectation)
}

const hasPlaceholder = (segment: string): boolean => segment.includes('\0')
const isNumber = (segment: string): boolean => isDigits(segment) || hasPlaceholder(segment)

/** An address has two names that resemble protocols, or one unmistakable name and a value that fits it. */
function isAddress(word: string, { registry, expected }: Expectation): boolean {
  const segments = word.replace(patternOf('schemeBeforeHost'), '').replace(LEADING_SLASHES, '').split('/', 8)
  const [name = '', value, ...rest] = segments
  const [next = '', nextValue = ''] = rest
  const hasSlash = word.startsWith('/')
  if (hasSlash && (name === 'p2p-circuit' || word === '/webrtc')) return true
  if (value === undefined) return seems('valueAfterWrongSign', word)
  if (hasSlash && isUnmistakable(name, registry)) return expected || !isRoute(name, value, rest, registry)
  if (hasSlash && hasFittingValue(name, value, next, registry)) return true

  // Any other first name could be a folder or a route, so the segments after it have to show an address.
  const isBareHost = seems('ipAddress', name) || seems('dottedName', name)
  if (hasSlash && isBareHost && PORTS.includes(value)) return isNumber(next)
  if (hasSlash && isBareHost && value === 'p2p') return PEER_ID_START.test(next)
  if (hasSlash && hasPlaceholder(name)) return PORTS.includes(next) && isNumber(nextValue)
  if (IPS.includes(name) && seems('ipAddress', value)) return !isRoute(name, value, rest, registry)
  // Without a first slash, a name with only one dot is more likely a file, as in dnsaddr/main.go.
  const isName = !next && seems('dottedName', value) && (hasSlash || value.split('.').length > 2)
  if (isName && resembles(name, ['dnsaddr'], registry)) return true
  const isPort =
    PORTS.includes(next.toLowerCase().replace(patternOf('portAfterColon'), '')) ||
    (isNumber(nextValue) && resembles(next, [...PORTS, 'ipcidr'], registry))
  const isPeer =
    PEER_ID_START.test(next) || PEER_ID_START.test(nextValue) || (isNumber(next) && registry.get(nextValue))
  return Boolean(isPort || isPeer) && resembles(name, [...HOSTS, 'dnsaddr'], registry)
}

/** In routes such as /ip4/lookup/{ip} and /ip4/192.0.2.1/country, only plain words follow the host. */
function isRoute(name: string, value: string, rest: readonly string[], registry: Registry): boolean {
  const isHost = ['ip', 'dns'].some((start) => name.toLowerCase().startsWith(start))
  if (!isHost || seems('portAfterColon', value)) return false
  const isWord = (segment: string): boolean => seems('routeWord', segment) && lookalikes(segment, registry).length === 0
  const isParameter = (segment: string): boolean => segment.replaceAll('\0', '') === '' && isWord(value)
  const later = rest.filter((segment) => segment && !isParameter(segment))
  return later.length > 0 ? later.toReversed().every(isWord) : isWord(value)
}

function isUnmistakable(name: string, registry: Registry): boolean {
  const isUsersOwn = Boolean(registry.get(name)?.size) && !Registry.standard.get(name)
  return seems('unmistakableProtocol', name) || isUsersOwn
}

/** For the protocols whose names are also those of common folders and routes. */
function hasFittingValue(name: string, value: string, next: string, registry: Registry): boolean {
  switch (name.toLowerCase()) {
    case 'p2p':
      if (hasPlaceholder(value)) return !next || registry.get(next) !== undefined
      return PEER_ID_START.test(value) && !value.includes('.')
    case 'ipfs':
      return next === 'p2p-circuit' // otherwise it is a path to content, or a protocol id
    case 'memory':
      return next === 'p2p' || (!next && isDigits(value))
    case 'onion':
      return seems('portAfterColon', value)
    case 'tcp':
    case 'udp':
      return isNumber(value) && HOSTS.includes(next)
    case 'dns': {
      const isHost =
        value.includes('.') || value === 'localhost' || seems('portAfterColon', value) || hasPlaceholder(value)
      return isHost && (!next || isDigits(next) || registry.get(next) !== undefined)
    }
    default:
      return false
  }
}

function resembles(word: string, names: string[], registry: Registry): boolean {
  if (names.includes(word)) return true
  return word.length < 10 && lookalikes(word, registry).some(({ prefix }) => names.includes(prefix))
}

/** Where an address ends that may have a mix node's secret key after it. The key is never part of a finding. */
export function endBeforeKey(text: string): number {
  if (!text.includes(':') || text.includes('://')) return text.length
  const peerId = patternOf('keyAfterPeerId').exec(blanked(text.slice(0, 8192)))
  return peerId ? peerId.index + peerId[0].length : text.length
}
