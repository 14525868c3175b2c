import { NumberProtocol } from './number.js'

abstract class PortProtocol extends NumberProtocol {
  static readonly size = 2

  /** The port, from 0 to 65535. */
  get port(): number {
    return this.value
  }
}

/**
 * `/tcp/4001`: a TCP port.
 *
 * @example
 * ```js
 * import { multiaddr, Tcp } from 'multiaddr-kit'
 *
 * multiaddr('/ip4/192.0.2.1/tcp/4001').first(Tcp).port // → 4001
 * ```
 */
export class Tcp extends PortProtocol {
  static readonly code = 6
  static readonly prefix = 'tcp'
}

/** `/udp/4001`: a UDP port. */
export class Udp extends PortProtocol {
  static readonly code = 273
  static readonly prefix = 'udp'
}

/** `/dccp/5004`: a DCCP port. */
export class Dccp extends PortProtocol {
  static readonly code = 33
  static readonly prefix = 'dccp'
}

/** `/sctp/5678`: an SCTP port. */
export class Sctp extends PortProtocol {
  static readonly code = 132
  static readonly prefix = 'sctp'
}
