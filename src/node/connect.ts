import { once } from 'node:events'
import net from 'node:net'
import tls from 'node:tls'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf, throwIfAborted } from '../net/arguments.js'
import { serverNameOf, withoutTrailingDot } from '../net/host.js'
import type { Scope } from '../net/scope.js'
import { Sni } from '../protocols/dns.js'
import { endpointOf } from './endpoint.js'
import { guard } from './guard.js'

/** Node's own options, such as `ca`, `lookup` or `localAddress`, less those that the address decides. */
export interface ConnectOptions
  extends Omit<tls.ConnectionOptions, 'host' | 'port' | 'path' | 'socket'>,
    Omit<net.TcpSocketConnectOpts, 'host' | 'port' | 'family'> {
  /** Refuses, before any packet is sent, unless every IP address that would be dialled is in one of these. */
  scopes?: readonly Scope[] | undefined
  /** Milliseconds after which the attempt ends with `ETIMEDOUT`. As in Node, it is the socket's idle timeout too. */
  timeout?: number | undefined
  /** Aborts the attempt. It has no effect on a socket that has connected. */
  signal?: AbortSignal | undefined
}

// A timer for longer than this would fire at once.
export const MAX_TIMER_MS = 2 ** 31 - 1

/**
 * A connected socket for a TCP, Unix or `/tls` address. The certificate is verified against the `sni` name,
 * or else the host. A trailing peer id is not verified. Network errors are Node's own, with their `code`.
 *
 * @example
 * ```js
 * import { text } from 'node:stream/consumers'
 * import { connect, listen } from 'multiaddr-kit/node'
 *
 * const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
 * server.on('connection', (socket) => socket.end('hello'))
 * await text(await connect(addresses[0])) // → 'hello'
 * server.close()
 * ```
 */
export async function connect(address: AddressLike, options: ConnectOptions = {}): Promise<net.Socket> {
  const parsed = Multiaddr.from(address)
  const { place, isTls } = endpointOf(parsed)
  const { scopes, signal, ...rest } = optionsOf(options)
  const lookup = scopes === undefined ? rest.lookup : guard(place, scopes, rest.lookup)
  throwIfAborted(signal)

  const target = { ...rest, lookup, path: undefined, socket: undefined, ...place }
  const name = parsed.first(Sni)?.hostname ?? rest.servername ?? ('host' in place ? place.host : undefined)
  const socket = isTls
    ? tls.connect({ ...target, ...identityOf(name, rest) })
    : net.connect(target as net.NetConnectOpts)
  const timer = rest.timeout ? destroyAfter(socket, rest.timeout) : undefined
  try {
    await once(socket, isTls ? 'secureConnect' : 'connect', { signal })
    return socket
  } catch (error) {
    socket.destroy()
    throw signal?.aborted ? signal.reason : error
  } finally {
    clearTimeout(timer)
  }
}

/** The server name to send, which Node never does unless it is told to, and the check of the certificate for it. */
function identityOf(name: string | undefined, options: tls.ConnectionOptions): tls.ConnectionOptions {
  if (!name) return {}
  const servername = serverNameOf(name)
  if (servername) return { servername }
  // An IP address is not sent, but is still what the certificate has to be for.
  const check = options.checkServerIdentity ?? tls.checkServerIdentity
  return {
    servername: undefined,
    checkServerIdentity: (_, certificate) => check(withoutTrailingDot(name), certificate),
  }
}

function destroyAfter(socket: net.Socket, milliseconds: number): NodeJS.Timeout {
  const timeOut = (): void => {
    const error = new Error(`connect ETIMEDOUT after ${milliseconds} ms`)
    socket.destroy(Object.assign(error, { code: 'ETIMEDOUT', syscall: 'connect' }))
  }
  return setTimeout(timeOut, Math.min(milliseconds, MAX_TIMER_MS))
}
