import { ipComponents } from '../../net/host.js'
import { classOf, type ProtocolClass } from '../../protocols/contract.js'
import type { Registry } from '../../protocols/registry.js'

// What the rules know about protocols beyond how to parse them.

export const IPS = ['ip4', 'ip6']
export const NAMES = ['dns', 'dns4', 'dns6']
export const HOSTS = [...IPS, ...NAMES]
export const PORTS = ['tcp', 'udp']
export const OVER_UDP = ['quic', 'quic-v1', 'webtransport', 'webrtc-direct', 'utp', 'udt']
export const OVER_TCP = ['tls', 'ws', 'wss', 'http', 'https']
/** What means nothing without a host and a port before it. */
export const ABOVE_A_PORT = [...OVER_TCP, ...OVER_UDP, 'noise', 'sni', 'certhash', 'http-path']
export const WEBSOCKETS = ['ws', 'wss']
export const WEB = [...WEBSOCKETS, 'http', 'https']
export const STARS = ['p2p-websocket-star', 'p2p-stardust', 'p2p-webrtc-star']

/** The names that a whole address starts with, as a part of a regular expression. */
export const STARTERS = '(?:ipv?[46]|ip6zone|dns(?:[46]|addr)?|unix|onion3?|garlic(?:32|64))'

export const PEER_ID_START = /^(12D3|16U|Qm|bafz|k51)/

/** What starts an IPv6 zone in a URL. */
export const ESCAPED_ZONE = /%25(?=[a-z])/i

/** What is written before an address elsewhere: as a URI's scheme, and in a TXT record. */
export const LABELS = ['multiaddr:', 'dnsaddr=']

const SYNONYMS: Record<string, string[]> = {
  ip: IPS,
  ipv4: ['ip4'],
  ipv6: ['ip6'],
  cidr: ['ipcidr'],
  host: ['dns'],
  port: ['tcp'],
  ssl: ['tls'],
  quic1: ['quic-v1'],
  websocket: ['ws'],
  websockets: ['ws'],
  peer: ['p2p'],
  peerid: ['p2p'],
  circuit: ['p2p-circuit'],
  relay: ['p2p-circuit'],
}

const COMMON = [...HOSTS, ...PORTS, ...OVER_TCP, 'quic-v1', 'p2p']

/** The port protocol to suggest where none was written, going by the name that follows. */
export const portUnder = (layer: string): 'tcp' | 'udp' => (OVER_UDP.includes(layer) ? 'udp' : 'tcp')

const MAX_NAME_LENGTH = 64

/** A name without what people vary: its case and its separators. */
const bare = (name: string): string => (/^[a-z\d]+$/.test(name) ? name : name.toLowerCase().replace(/[-_ ]/g, ''))

/** The protocols that `word` is likeliest to be a misspelling of: the common ones, if it resembles any. */
export function lookalikes(word: string, registry: Registry): ProtocolClass[] {
  const all = resembled(word, registry)
  const common = all.filter(({ prefix }) => COMMON.includes(prefix))
  return common.length > 0 ? common : all
}

/** Every protocol that `word` could be a misspelling of. */
export function resembled(word: string, registry: Registry): ProtocolClass[] {
  if (word.length > MAX_NAME_LENGTH) return []
  const typed = bare(word)
  const synonyms = Object.hasOwn(SYNONYMS, typed) ? SYNONYMS[typed] : undefined
  if (synonyms) return synonyms.flatMap((name) => registry.get(name) ?? [])

  const same = protocolsNamed(registry, (name) => name === typed)
  if (same.length > 0 || typed.length < 2) return same
  return protocolsNamed(registry, (name) => isOneEditApart(name, typed))
}

function protocolsNamed(registry: Registry, isMatch: (bareName: string) => boolean): ProtocolClass[] {
  return [...registry].filter(({ prefix, aliases = [] }) => [prefix, ...aliases].map(bare).some(isMatch))
}

/** One letter added, dropped or changed, or two swapped. */
export function isOneEditApart(name: string, typed: string): boolean {
  let i = 0
  while (i < name.length && name[i] === typed[i]) i++
  const isDropped = name.slice(i + 1) === typed.slice(i)
  const isAdded = name.slice(i) === typed.slice(i + 1)
  const isChanged = name.slice(i + 1) === typed.slice(i + 1)
  const isSwapped = name[i] === typed[i + 1] && name[i + 1] === typed[i] && name.slice(i + 2) === typed.slice(i + 2)
  return isDropped || isAdded || isChanged || isSwapped
}

/** Whether `value` is valid for that protocol. */
export function reads(protocol: ProtocolClass, value: string): boolean {
  try {
    protocol.readText(value)
    return true
  } catch {
    return false
  }
}

const MAX_HOSTNAME_LENGTH = 254
const DNS_LABEL = /^[\p{L}\p{N}_-]+$/u

/** Whether `text` reads as a host name, and not as a mistyped IP address. */
export function isHostname(text: string): boolean {
  if (text.length > MAX_HOSTNAME_LENGTH) return false
  const labels = text.replace(/\.$/, '').split('.')
  const isWellFormed = labels.every((label) => DNS_LABEL.test(label)) && /^\p{L}/u.test(labels.at(-1) ?? '')
  // As in 192.0.2.l, with a letter for the last digit.
  const isLikeIp4 = labels.length === 4 && labels.slice(0, 3).every((label) => /^\d\w{0,2}$/.test(label))
  return isWellFormed && !isLikeIp4
}

/**
 * A name of one label may be what a template puts for a missing value, such as None. One that does not end as a
 * top-level domain does, in letters, may be a variable or a file, such as var.public_ip.
 */
export const isDoubtfulName = (name: string): boolean =>
  !/[^.]\.(\p{L}+|xn--[\w-]+)\.?$/u.test(name) && name !== 'localhost'

/** `ip4` or `ip6`, if `text` is an IP address. */
export function ipProtocolOf(text: string): string | undefined {
  const ip = ipComponents(text)?.at(-1)
  return ip && classOf(ip).prefix
}
