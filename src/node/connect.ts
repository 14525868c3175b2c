import { once } from 'node:events'
import net from 'node:net'
import tls from 'node:tls'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { endpointOf } from './endpoint.js'

/** Node's own options, such as `ca` or `lookup`, less those that the address decides. */
export interface ConnectOptions extends Omit<tls.ConnectionOptions, 'host' | 'port' | 'path' | 'socket'> {
  /** Aborts the attempt. It has no effect on a socket that has connected. */
  signal?: AbortSignal | undefined
}

/**
 * A connected socket for a TCP, Unix or `/tls` address. The certificate is verified against the `sni` name,
 * or else the host. A trailing peer id is not verified. Network errors are Node's own, with their `code`.
 */
export async function connect(address: AddressLike, options: ConnectOptions = {}): Promise<net.Socket> {
  const { place, isTls, servername } = endpointOf(Multiaddr.from(address))
  const { signal, ...rest } = options
  signal?.throwIfAborted()
  const target = { ...rest, path: undefined, socket: undefined, ...place }
  // Node sends no server name unless it is told to.
  const hostname = 'host' in place && !net.isIP(place.host) ? place.host.replace(/\.$/, '') : undefined
  const socket = isTls
    ? tls.connect({ ...target, servername: servername ?? rest.servername ?? hostname })
    : net.connect(target as net.NetConnectOpts)
  try {
    await once(socket, isTls ? 'secureConnect' : 'connect', { signal })
    return socket
  } catch (error) {
    socket.destroy()
    throw signal?.aborted ? signal.reason : error
  }
}
