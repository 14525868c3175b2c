import type { ProtocolClass } from '../protocols/contract.js'
import type { Registry } from '../protocols/registry.js'

// What the rules know about protocols beyond how to parse them.

export const IPS = ['ip4', 'ip6']
export const NAMES = ['dns', 'dns4', 'dns6']
export const HOSTS = [...IPS, ...NAMES]
export const PORTS = ['tcp', 'udp']
export const OVER_UDP = ['quic', 'quic-v1', 'webtransport', 'webrtc-direct', 'utp', 'udt']
export const OVER_TCP = ['tls', 'ws', 'wss', 'http', 'https']
export const STARS = ['p2p-websocket-star', 'p2p-stardust', 'p2p-webrtc-star']

/** The names that a whole address starts with, as a part of a regular expression. */
export const STARTERS = '(?:ipv?[46]|ip6zone|dns(?:[46]|addr)?|unix|onion3?|garlic(?:32|64))'

export const PEER_ID_START = /^(12D3|16U|Qm|bafz|k51)/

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

/** The protocols that `word` is likeliest to be a misspelling of. */
export function lookalikes(word: string, registry: Registry): ProtocolClass[] {
  if (word.length > 64) return []
  const bare = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '')
  const typed = bare(word)
  const meant = Object.hasOwn(SYNONYMS, typed) ? SYNONYMS[typed] : undefined
  if (meant) return meant.flatMap((name) => registry.get(name) ?? [])
  const named = (isMatch: (name: string) => boolean): ProtocolClass[] =>
    [...registry].filter(({ prefix, aliases = [] }) => [prefix, ...aliases].map(bare).some(isMatch))
  const same = named((name) => name === typed)
  if (same.length > 0 || typed.length < 2) return same
  const near = named((name) => isOneSlipApart(name, typed))
  const common = near.filter(({ prefix }) => COMMON.includes(prefix))
  return common.length > 0 ? common : near
}

/** One letter added, dropped or changed, or two swapped. */
function isOneSlipApart(a: string, b: string): boolean {
  let i = 0
  while (i < a.length && a[i] === b[i]) i++
  const sameAfter = (m: number, n: number): boolean => a.slice(i + m) === b.slice(i + n)
  return (
    sameAfter(1, 0) || sameAfter(0, 1) || sameAfter(1, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && sameAfter(2, 2))
  )
}

export function reads(protocol: ProtocolClass, value: string): boolean {
  try {
    protocol.readText(value)
    return true
  } catch {
    return false
  }
}

/** Whether `text` reads as a host name, and not as a mistyped IP address. */
export function isHostname(text: string): boolean {
  const isWellFormed = text.length <= 254 && /^([\p{L}\p{N}_-]+\.)*\p{L}[\p{L}\p{N}_-]*\.?$/u.test(text)
  return isWellFormed && !/^(\d\w{0,2}\.){3}\w*$/.test(text)
}
