import { MultiaddrError, quote } from '../errors.js'
import { transportOf } from '../match/transport.js'
import type { Multiaddr } from '../multiaddr.js'
import { toSocketOptions } from '../net/socket.js'
import { socketPath } from './socket-path.js'

/** Where a socket is, under the names of Node's options. */
export type SocketTarget = { host: string; port: number; family: number } | { path: string }

export function endpointOf(address: Multiaddr): { place: SocketTarget; isTls: boolean } {
  const transport = transportOf(address)
  if (transport !== 'tcp' && transport !== 'tls' && transport !== 'unix') {
    const name = transport === 'circuit' ? 'p2p-circuit' : transport
    const reason = `cannot speak ${name ?? quote(address.toString())}, only tcp, unix, and tls over either`
    throw new MultiaddrError('unsupported', reason, { protocol: name })
  }
  const options = toSocketOptions(address)
  const place =
    options.transport === 'unix'
      ? { path: socketPath(options.path, process.platform) }
      : { host: options.host, port: options.port, family: options.family ?? 0 }
  return { place, isTls: transport === 'tls' }
}
