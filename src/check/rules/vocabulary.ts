import { ipComponents } from '../../net/host.js'
import { classOf, type ProtocolClass } from '../../protocols/contract.js'
import type { Registry } from '../../protocols/registry.js'
import { looksLike, VALUE_GUESSES } from './value-guesses.js'

// Groups of protocols, which the rules use to explain a mistake. Only `transportOf` says which layers are valid together.

export const IPS = ['ip4', 'ip6']
export const NAMES = ['dns', 'dns4', 'dns6']
export const HOSTS = [...IPS, ...NAMES]
export const PORTS = ['tcp', 'udp']
export const OVER_UDP = ['quic', 'quic-v1', 'webtransport', 'webrtc-direct', 'utp', 'udt']
export const OVER_TCP = ['tls', 'ws', 'wss', 'http', 'https']
/** The layers that need a host and a port before them. */
export const ABOVE_A_PORT = [...OVER_TCP, ...OVER_UDP, 'noise', 'sni', 'certhash', 'http-path']
export const WEBSOCKETS = ['ws', 'wss']
export const WEB = [...WEBSOCKETS, 'http', 'https']
export const STARS = ['p2p-websocket-star', 'p2p-stardust', 'p2p-webrtc-star']

/** The names that a whole address starts with, as a part of a regular expression. */
export const STARTERS = '(?:ipv?[46]|ip6zone|dns(?:[46]|addr)?|unix|onion3?|garlic(?:32|64))'

/** Matches text that is meant as a peer id. */
export const PEER_ID_START = VALUE_GUESSES.peerId.pattern

/** Writes an IPv6 zone after a plain "%", if the text has it as in a URL. */
export const withPlainZone = (text: string): string => text.replace(VALUE_GUESSES.escapedZone.pattern, '%')

/** The prefixes that an address has in a URI and in a TXT record. */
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

/** The port protocol to suggest where none was written, based on the layer that follows. */
export const portUnder = (layer: string): 'tcp' | 'udp' => (OVER_UDP.includes(layer) ? 'udp' : 'tcp')

const MAX_NAME_LENGTH = 64

const WORD_SEPARATOR = /[-_ ]/g

/** A name in lower case and without separators, because people vary both. */
const bare = (name: string): string => name.toLowerCase().replace(WORD_SEPARATOR, '')

/** The protocols that `word` most likely stands for. If it resembles a common protocol, the rare ones are left out. */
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
const HOSTNAME = /^([\p{L}\p{N}_-]+\.)*\p{L}[\p{L}\p{N}_-]*\.?$/u

/** Whether `text` is a host name, and not a mistyped IP address or a placeholder for one. */
export function isHostname(text: string): boolean {
  if (text.length > MAX_HOSTNAME_LENGTH || !HOSTNAME.test(text)) return false
  return !looksLike('mistypedIp4', text) && !looksLike('ip4Placeholder', text)
}

const NAME_AND_PORT = /^([^:]+|\[.*\]):(\d+)$/

/** The two parts of `host:port`. An IPv6 address keeps its brackets. */
export function splitAtPort(text: string): { host: string; port: string } | undefined {
  const [, host, port] = NAME_AND_PORT.exec(text) ?? []
  return host && port ? { host, port } : undefined
}

/** `ip4` or `ip6`, if `text` is an IP address. */
export function ipProtocolOf(text: string): string | undefined {
  const ip = ipComponents(text)?.at(-1)
  return ip && classOf(ip).prefix
}
