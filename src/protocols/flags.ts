import type { Protocol } from './contract.js'

/**
 * A base class for a protocol without a value. A subclass adds `code` and `prefix`.
 *
 * @example
 * ```js
 * import { FlagProtocol, Multiaddr, Registry } from 'multiaddr-kit'
 *
 * class Gzip extends FlagProtocol {
 *   static code = 0x300004
 *   static prefix = 'gzip'
 * }
 * Multiaddr.from('/tcp/4000/gzip', Registry.standard.with(Gzip)).has(Gzip) // → true
 * ```
 */
export abstract class FlagProtocol implements Protocol {
  static readonly size: number = 0

  static readText<T>(this: new () => T): T {
    return new this()
  }

  static readBytes<T>(this: new () => T): T {
    return new this()
  }

  writeText(): string {
    return ''
  }

  writeBytes(): Uint8Array {
    return new Uint8Array()
  }
}

/** `/udt`: the UDP-based Data Transfer Protocol. */
export class Udt extends FlagProtocol {
  static readonly code = 301
  static readonly prefix = 'udt'
}

/** `/utp`: BitTorrent's Micro Transport Protocol. */
export class Utp extends FlagProtocol {
  static readonly code = 302
  static readonly prefix = 'utp'
}

/** `/tls`: a TLS connection. */
export class Tls extends FlagProtocol {
  static readonly code = 448
  static readonly prefix = 'tls'
}

/** `/noise`: a connection that is secured by libp2p's Noise handshake. */
export class Noise extends FlagProtocol {
  static readonly code = 454
  static readonly prefix = 'noise'
}

/** `/quic`: draft 29 of QUIC, retired in favour of `/quic-v1`. */
export class Quic extends FlagProtocol {
  static readonly code = 460
  static readonly prefix = 'quic'
}

/** `/quic-v1`: QUIC as in RFC 9000. */
export class QuicV1 extends FlagProtocol {
  static readonly code = 461
  static readonly prefix = 'quic-v1'
}

/** `/webtransport`: WebTransport, over the preceding `quic-v1`. */
export class WebTransport extends FlagProtocol {
  static readonly code = 465
  static readonly prefix = 'webtransport'
}

/** `/http`: HTTP. After `tls`, it is HTTPS. */
export class Http extends FlagProtocol {
  static readonly code = 480
  static readonly prefix = 'http'
}

/** `/https`: the older spelling of `/tls/http`. */
export class Https extends FlagProtocol {
  static readonly code = 443
  static readonly prefix = 'https'
}

/** `/ws`: a WebSocket. After `tls`, it is a secure WebSocket. */
export class Ws extends FlagProtocol {
  static readonly code = 477
  static readonly prefix = 'ws'
}

/** `/wss`: the older spelling of `/tls/ws`. */
export class Wss extends FlagProtocol {
  static readonly code = 478
  static readonly prefix = 'wss'
}

/** `/p2p-websocket-star`: a retired transport. */
export class P2pWebSocketStar extends FlagProtocol {
  static readonly code = 479
  static readonly prefix = 'p2p-websocket-star'
}

/** `/p2p-stardust`: a retired transport. */
export class P2pStardust extends FlagProtocol {
  static readonly code = 277
  static readonly prefix = 'p2p-stardust'
}

/** `/p2p-webrtc-star`: a retired transport. */
export class P2pWebRtcStar extends FlagProtocol {
  static readonly code = 275
  static readonly prefix = 'p2p-webrtc-star'
}

/** `/p2p-webrtc-direct`: a retired transport. */
export class P2pWebRtcDirect extends FlagProtocol {
  static readonly code = 276
  static readonly prefix = 'p2p-webrtc-direct'
}

/** `/webrtc-direct`: WebRTC to a server, without signalling. */
export class WebRtcDirect extends FlagProtocol {
  static readonly code = 280
  static readonly prefix = 'webrtc-direct'
}

/** `/webrtc`: WebRTC that is signalled over a relay. */
export class WebRtc extends FlagProtocol {
  static readonly code = 281
  static readonly prefix = 'webrtc'
}

/**
 * `/p2p-circuit`: the preceding components are a relay's address, and the following ones are reached through the
 * relay.
 */
export class P2pCircuit extends FlagProtocol {
  static readonly code = 290
  static readonly prefix = 'p2p-circuit'
}

/** `/plaintextv2`: libp2p's handshake without encryption. */
export class PlaintextV2 extends FlagProtocol {
  static readonly code = 0x706c61
  static readonly prefix = 'plaintextv2'
}
