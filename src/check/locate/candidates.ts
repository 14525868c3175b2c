import { Multiaddr } from '../../multiaddr.js'
import { Registry } from '../../protocols/registry.js'
import { HOST_PORT, URL_START } from '../rules/notation.js'
import { HOSTS, lookalikes, PEER_ID_START, PORTS, STARTERS } from '../rules/vocabulary.js'
import { blanked, opensPlaceholder, placeholderAt } from '../syntax/placeholders.js'
import { CURLY_QUOTE, INVISIBLE } from '../text/characters.js'
import { lengthAt, type Span } from '../text/edits.js'

/** How much of a word is read to tell whether it is an address. */
const PEEK = 1200
const LOOK_BACK = 200

/** Finds what was meant as an address, mistakes and all, and passes over file paths, URLs and protocol ids. */
export function* candidatesIn(text: string, registry: Registry): Generator<Span> {
  let slash = text.indexOf('/')
  while (slash >= 0) {
    const start = addressStart(text, slash, registry)
    const span = start === undefined ? undefined : extent(text, start, slash)
    if (span) yield span
    slash = text.indexOf('/', span?.end ?? slash + 1)
  }
}

export const hasCandidate = (text: string, registry: Registry): boolean => !candidatesIn(text, registry).next().done

/** Whether an argument of the command was meant as an address, mistakes and all, and not as a file's name. */
export function looksLikeAddress(argument: string, registry: Registry): boolean {
  if (argument === '') return false
  if (URL_START.test(argument) || HOST_PORT.test(argument) || Multiaddr.tryFrom(argument, registry)) return true
  return /^\/(tcp|udp|p2p|ipv?[46]|dns[46])(\/|$)/i.test(argument) || hasCandidate(argument, registry)
}

/** Where the address starts that has its first slash here, if there is one. */
function addressStart(text: string, slash: number, registry: Registry): number | undefined {
  const isUrl = text[slash - 1] === ':' && text[slash + 1] === '/'
  if (isUrl) return undefined
  if (startsWord(text, slash)) return isAddressAt(text, slash, registry) ? slash : undefined

  // A first name that should have had a slash before it too.
  let name = slash
  while (name > slash - 7 && /\w/.test(text.charAt(name - 1))) name--
  if (slash - name >= 2 && startsWord(text, name) && isAddressAt(text, name, registry)) return name

  return gitBashStart(text, slash) ?? placeholderStart(text, slash)
}

/** `${X:-/ip4/…}` has a word after its dash. */
function startsWord(text: string, at: number): boolean {
  return !/[\w./~})\]%*+\\$-]/.test(text.charAt(at - 1)) || text.endsWith(':-', at)
}

const GIT_BASH_FOLDER = /\b[A-Za-z]:\/([\w ()-]{1,40}\/){0,4}(Git|msys64)$/
const FIRST_NAME = new RegExp(`^/${STARTERS}/`)

/** Git Bash takes an address for a path, and puts its own folder before it. */
function gitBashStart(text: string, slash: number): number | undefined {
  if (!text.endsWith('Git', slash) && !text.endsWith('msys64', slash)) return undefined
  const folder = GIT_BASH_FOLDER.exec(text.slice(Math.max(0, slash - LOOK_BACK), slash))
  return folder && FIRST_NAME.test(text.slice(slash, slash + 20)) ? slash - folder[0].length : undefined
}

// A quote where the host starts has ended the string, and what follows it is code.
const HOST_AND_PORT = /\/(ip[46]|dns[46]?)\/(?!["'\\])[^/\n]{1,200}\/(tcp|udp)\//y
const PORT_OR_PEER = /\/(tcp|udp)\/\d|\/p2p\/(12D3|16U|Qm)/y

/** A placeholder right before an address, as in `{{ end }}/ip4/…`, or for its first part, as in `$HOST/tcp/4001`. */
function placeholderStart(text: string, slash: number): number | undefined {
  const isWhole = matchesAt(HOST_AND_PORT, text, slash)
  if (!isWhole && !matchesAt(PORT_OR_PEER, text, slash)) return undefined
  for (let start = Math.max(0, slash - LOOK_BACK); start < slash; start++) {
    if (start + placeholderAt(text, start).length !== slash) continue
    if (isWhole) return slash
    return startsWord(text, start) ? start : undefined
  }
  return undefined
}

const matchesAt = (sticky: RegExp, text: string, at: number): boolean => lengthAt(text, at, sticky) > 0

/** The address with the junk that was pasted along with it, and without what belongs to the text around it. */
function extent(text: string, first: number, slash: number): Span {
  let start = first
  while (isPastedJunk(text.charAt(start - 1))) start--
  const end = wordEnd(text, slash)
  // The colon of a YAML key, or the end of a pattern.
  return { start, end: /\w:|[^$]\$/.test(text.slice(end - 2, end)) ? end - 1 : end }
}

const isPastedJunk = (char: string): boolean => char > '~' && (CURLY_QUOTE.test(char) || INVISIBLE.test(char))

// All but white space, quotes, and what could start a neighbour or a placeholder.
const ORDINARY = /[^ \t\r\n\f\v"'`,;\\|&#=<>()[\]{}$%@^]+/y
const BRACKETED_IP = /\[[\w:.%]{0,80}\]/y
const PADDING = /={1,6}(?![\w=])/y
const LONE_SIGN = /[$%@]/y
const PIECES = [ORDINARY, BRACKETED_IP, PADDING, LONE_SIGN]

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
  const piece = PIECES.find((pattern) => matchesAt(pattern, text, at))
  return piece ? piece.lastIndex - at : 0
}

function isAddressAt(text: string, start: number, registry: Registry): boolean {
  if (matchesAt(HOST_AND_PORT, text, start)) return true
  const peek = text.slice(start, start + PEEK)
  const [, first = ''] = /^\/{0,2}(.?)/.exec(peek) ?? []
  if (!/[\w:]/.test(first) && !opensPlaceholder(first)) return false
  return isAddress(blanked(peek.slice(0, wordEnd(peek, 0))), registry)
}

const CERTAIN = /^(ip[46]|ip6zone|dns[46]|dnsaddr|unix|onion3|garlic(32|64))$/i
const IP_ADDRESS = /^(\d+\.\d+\.\d+\.\d+|\[?[\da-f]*:[\da-f]*:)/i

const hasPlaceholder = (segment: string): boolean => segment.includes('\0')
const isNumber = (segment: string): boolean => /^\d+$/.test(segment) || hasPlaceholder(segment)

/** It takes two names that resemble protocols, or one that nothing else is called and a value that fits it. */
function isAddress(word: string, registry: Registry): boolean {
  const [name = '', value, ...rest] = word.replace(/^\/{1,2}|(?<=\/)[a-z]{2,8}:\/\//gi, '').split('/', 8)
  const [next = '', nextValue = ''] = rest
  const hasSlash = word.startsWith('/')
  if (hasSlash && (name === 'p2p-circuit' || word === '/webrtc')) return true
  if (value === undefined) return hasSlash && /^ip[46][:=]/.test(name)
  if (hasSlash && isCertain(name, registry)) return !isRoute(name, value, rest, registry)
  if (hasSlash && isBorneOutByValue(name, value, next, registry)) return true

  // Any other first name could be a folder or a route, so what follows has to bear it out.
  const isBareHost = IP_ADDRESS.test(name) || /\w\.\w/.test(name)
  if (hasSlash && isBareHost && PORTS.includes(value)) return isNumber(next)
  if (hasSlash && hasPlaceholder(name)) return PORTS.includes(next) && isNumber(nextValue)
  if (/^ip[46]$/.test(name) && IP_ADDRESS.test(value)) return !isRoute(name, value, rest, registry)
  const isPort =
    /^(tcp|udp)(:\d+)?$/i.test(next) || (isNumber(nextValue) && resembles(next, [...PORTS, 'ipcidr'], registry))
  const isPeer =
    PEER_ID_START.test(next) || PEER_ID_START.test(nextValue) || (isNumber(next) && registry.get(nextValue))
  return Boolean(isPort || isPeer) && resembles(name, [...HOSTS, 'dnsaddr'], registry)
}

/** As /ip4/lookup/{ip} and /ip4/192.0.2.1/country: after a host's name come only words that are like no protocol. */
function isRoute(name: string, value: string, rest: readonly string[], registry: Registry): boolean {
  if (!/^(ip|dns)/i.test(name) || /:\d+$/.test(value)) return false
  const isWord = (segment: string): boolean => /^[a-z_-]+$/i.test(segment) && lookalikes(segment, registry).length === 0
  const later = rest.filter((segment) => segment && !(/^\0+$/.test(segment) && isWord(value)))
  return later.length > 0 ? later.toReversed().every(isWord) : isWord(value)
}

function isCertain(name: string, registry: Registry): boolean {
  const isUsersOwn = Boolean(registry.get(name)?.size) && !Registry.standard.get(name)
  return CERTAIN.test(name) || isUsersOwn
}

/** For the protocols whose names are also those of common folders and routes. */
function isBorneOutByValue(name: string, value: string, next: string, registry: Registry): boolean {
  switch (name.toLowerCase()) {
    case 'p2p':
      if (hasPlaceholder(value)) return !next || registry.get(next) !== undefined
      return PEER_ID_START.test(value) && !value.includes('.')
    case 'ipfs':
      return next === 'p2p-circuit' // otherwise it is a path to content, or a protocol id
    case 'memory':
      return next === 'p2p' || (!next && /^\d+$/.test(value))
    case 'onion':
      return /:\d/.test(value)
    case 'tcp':
    case 'udp':
      return isNumber(value) && HOSTS.includes(next)
    case 'dns': {
      const isHost = /\.|:\d|^localhost$/.test(value) || hasPlaceholder(value)
      return isHost && (!next || /^\d+$/.test(next) || registry.get(next) !== undefined)
    }
    default:
      return false
  }
}

function resembles(word: string, names: string[], registry: Registry): boolean {
  if (names.includes(word)) return true
  return word.length < 10 && lookalikes(word, registry).some(({ prefix }) => names.includes(prefix))
}
