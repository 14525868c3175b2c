import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import {
  Http,
  Https,
  P2pCircuit,
  Quic,
  QuicV1,
  Tls,
  WebRtc,
  WebRtcDirect,
  WebTransport,
  Ws,
  Wss,
} from '../protocols/flags.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'
import { Memory } from '../protocols/memory.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Tcp, Udp } from '../protocols/port.js'
import { Certhash } from '../protocols/tls.js'
import { oneOf, optional, type Pattern, pattern, repeat } from './pattern.js'

/** What `transportOf` can name. */
export type Transport =
  | 'tcp'
  | 'udp'
  | 'tls'
  | 'quic'
  | 'quic-v1'
  | 'ws'
  | 'wss'
  | 'http'
  | 'https'
  | 'webtransport'
  | 'webrtc-direct'
  | 'dnsaddr'
  | 'unix'
  | 'memory'
  | 'circuit'
  | 'webrtc'

const host = oneOf(Ip4, pattern(optional(Ip6Zone), Ip6), Dns, Dns4, Dns6)
const udp = pattern(host, Udp)
const tls = pattern(Tls, optional(Sni))
const peer = optional(P2p)
/** What may follow a web protocol: its path can stand on either side of the peer. */
export const pathAndPeer: Pattern = oneOf(pattern(optional(HttpPath), peer), pattern(P2p, HttpPath))
// The web's protocols have default ports.
const web = (scheme: Pattern): Pattern => pattern(oneOf(pattern(host, optional(Tcp)), Unix), scheme, pathAndPeer)

const DIRECT: [Transport, Pattern][] = [
  ['tcp', pattern(host, Tcp, peer)],
  ['udp', pattern(udp, peer)],
  ['tls', pattern(oneOf(pattern(host, Tcp), Unix), tls, peer)],
  ['quic', pattern(udp, Quic, peer)],
  ['quic-v1', pattern(udp, QuicV1, peer)],
  ['ws', web(pattern(Ws))],
  ['wss', web(oneOf(Wss, pattern(tls, Ws)))],
  ['http', web(pattern(Http))],
  ['https', web(oneOf(Https, pattern(tls, Http)))],
  ['webtransport', pattern(udp, oneOf(QuicV1, Quic), optional(Sni), WebTransport, repeat(Certhash), peer)],
  ['webrtc-direct', pattern(udp, WebRtcDirect, repeat(Certhash), peer)],
  ['dnsaddr', pattern(Dnsaddr, peer)],
  ['unix', pattern(Unix, peer)],
  ['memory', pattern(Memory, peer)],
]

const relay = pattern(oneOf(...DIRECT.map(([, shape]) => shape), peer), repeat(pattern(P2pCircuit, P2p)), P2pCircuit)

const TRANSPORTS: [Transport, Pattern][] = [
  ...DIRECT,
  ['circuit', pattern(relay, peer)],
  ['webrtc', pattern(optional(relay), WebRtc, peer)],
]

/** The outermost transport of an address, or undefined if its components do not stack up to one. */
export function transportOf(address: AddressLike): Transport | undefined {
  const parsed = Multiaddr.from(address)
  return TRANSPORTS.find(([, shape]) => shape.test(parsed))?.[0]
}
