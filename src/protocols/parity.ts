import { PathProtocol } from './path.js'

// The Rust crate's own WebSocket protocols, whose value is the request path. Only `rustRegistry` has them.

export class ParityWs extends PathProtocol {
  static readonly code = 4770
  static readonly prefix = 'x-parity-ws'
}

export class ParityWss extends PathProtocol {
  static readonly code = 4780
  static readonly prefix = 'x-parity-wss'
}
