import { MultiaddrError, quote } from '../errors.js'
import { transportOf } from '../match/transport.js'
import type { Multiaddr } from '../multiaddr.js'
import { toSocketOptions } from '../net/socket.js'
import { socketPath } from './socket-path.js'

/** Where a socket connects or listens. The keys are Node's option names. */
export type SocketTarget = { host: string; port: number; family: number } | { path: string }

export function endpointOf(address: Multiaddr): { target: SocketTarget; isTls: boolean } {
  const transport = transportOf(address)
  if (transport !== 'tcp' && transport !== 'tls' && transport !== 'unix') {
    const name = transport === 'circuit' ? 'p2p-circuit' : transport
    const reason = `${name ?? quote(address.toString())} is not supported: only tcp, unix, and tls over either of them are`
    throw new MultiaddrError('unsupported', reason, { protocol: name })
  }
  const options = toSocketOptions(address)
  const target =
    options.transport === 'unix'
      ? { path: socketPath(options.path, process.platform) }
      : { host: options.host, port: options.port, family: options.family ?? 0 }
  return { target, isTls: transport === 'tls' }
}
