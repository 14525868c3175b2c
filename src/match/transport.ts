import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { isSameProtocol, type ProtocolClass } from '../protocols/contract.js'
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
import { ParityWs, ParityWss } from '../protocols/parity.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Tcp, Udp } from '../protocols/port.js'
import { Certhash, Ech } from '../protocols/tls.js'
import { classifier, oneOf, optional, otherThan, type Pattern, pattern, protocolsIn, repeat } from './pattern.js'

/** The transports that {@link transportOf} recognises. */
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
const peer = optional(P2p)
const ech = optional(Ech)
const handshake = oneOf(pattern(ech, optional(Sni)), pattern(Sni, Ech))

/** `/tls`, with its optional `sni` and `ech`. */
export const tls: Pattern = pattern(Tls, handshake)

/** What may follow a web protocol: a path, before or after the peer id. */
export const pathAndPeer: Pattern = oneOf(pattern(optional(HttpPath), peer), pattern(P2p, HttpPath))

// HTTP and WebSocket have default ports, so `/tcp` is optional.
const server = oneOf(pattern(host, optional(Tcp)), Unix)
const quicWithName = oneOf(pattern(QuicV1, handshake), pattern(Quic, optional(Sni)))

const DIRECT: [Transport, Pattern][] = [
  ['tcp', pattern(host, Tcp, peer)],
  ['udp', pattern(udp, peer)],
  ['tls', pattern(oneOf(pattern(host, Tcp), Unix), tls, peer)],
  ['quic', pattern(udp, Quic, peer)],
  ['quic-v1', pattern(udp, QuicV1, ech, peer)],
  ['ws', pattern(server, Ws, pathAndPeer)],
  ['ws', pattern(server, ParityWs, peer)],
  ['wss', pattern(server, oneOf(Wss, pattern(tls, Ws)), pathAndPeer)],
  ['wss', pattern(server, oneOf(ParityWss, pattern(tls, ParityWs)), peer)],
  ['http', pattern(server, Http, pathAndPeer)],
  ['https', pattern(server, oneOf(Https, pattern(tls, Http)), pathAndPeer)],
  ['webtransport', pattern(udp, quicWithName, WebTransport, repeat(Certhash), peer)],
  ['webrtc-direct', pattern(udp, WebRtcDirect, repeat(Certhash), peer)],
  // What follows the name only selects among its records.
  ['dnsaddr', pattern(Dnsaddr, repeat(otherThan(P2pCircuit)))],
  ['unix', pattern(Unix, peer)],
  ['memory', pattern(Memory, peer)],
]

const anyDirect = oneOf(...DIRECT.map(([, shape]) => shape))
const relay = pattern(oneOf(anyDirect, peer), repeat(pattern(P2pCircuit, P2p)), P2pCircuit)

const SHAPES: [Transport, Pattern][] = [
  ...DIRECT,
  ['circuit', pattern(relay, peer)],
  ['webrtc', pattern(optional(relay), WebRtc, peer)],
]

export const TRANSPORTS: readonly Transport[] = [...new Set(SHAPES.map(([transport]) => transport))]

const TRANSPORT_PROTOCOLS = [...new Set(SHAPES.flatMap(([, shape]) => protocolsIn(shape)))]

/** Whether `transportOf` knows this protocol as a part of some transport. */
export const isTransportProtocol = (protocol: ProtocolClass): boolean =>
  TRANSPORT_PROTOCOLS.some((known) => isSameProtocol(known, protocol))

const classify = classifier(SHAPES)

/**
 * Returns the outermost transport of an address, or undefined if its components do not form a known transport.
 *
 * @example
 * ```js
 * import { transportOf } from 'multiaddr-kit/match'
 *
 * transportOf('/dns/example.com/tcp/443/tls/ws') // → 'wss'
 * ```
 */
export function transportOf(address: AddressLike): Transport | undefined {
  return classify(Multiaddr.from(address))
}
