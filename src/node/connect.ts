import { once } from 'node:events'
import * as net from 'node:net'
import * as tls from 'node:tls'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf, throwIfAborted } from '../net/arguments.js'
import { serverNameOf, withoutTrailingDot } from '../net/host.js'
import type { Scope } from '../net/scope.js'
import { Sni } from '../protocols/dns.js'
import { endpointOf } from './endpoint.js'
import { guard } from './guard.js'
import { checkServerIdentity } from './server-identity.js'

/** Options of {@link connect}. They include Node's own, such as `ca` and `lookup`, except those that the address sets. */
export interface ConnectOptions
  extends Omit<tls.ConnectionOptions, 'host' | 'port' | 'path' | 'socket'>,
    Omit<net.TcpSocketConnectOpts, 'host' | 'port' | 'family'> {
  /** Prevents SSRF: `connect` throws before it dials unless every IP address of the host is in one of these scopes. */
  scopes?: readonly Scope[] | undefined
  /** Milliseconds after which the attempt ends with `ETIMEDOUT`. As in Node, it is the socket's idle timeout too. */
  timeout?: number | undefined
  /** Aborts the attempt. It has no effect on a socket that has connected. */
  signal?: AbortSignal | undefined
}

// A timer for longer than this would fire at once.
export const MAX_TIMER_MS = 2 ** 31 - 1

/**
 * Connects to a TCP, Unix or `/tls` address, and returns the socket. The certificate is verified against the `sni`
 * name, or else the host. A trailing peer id is not verified. Network errors are Node's own, with their `code`.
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
  const { target, isTls } = endpointOf(parsed)
  const { scopes, signal, ...rest } = optionsOf(options)
  const lookup = scopes === undefined ? rest.lookup : guard(target, scopes, rest.lookup)
  throwIfAborted(signal)

  const socketOptions = { ...rest, lookup, path: undefined, socket: undefined, ...target }
  const name = parsed.first(Sni)?.hostname ?? rest.servername ?? ('host' in target ? target.host : undefined)
  const socket = isTls
    ? tls.connect({ ...socketOptions, ...identityOf(name, rest) })
    : net.connect(socketOptions as net.NetConnectOpts)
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

/** The TLS options that send the server name, which Node does not do by default, and verify the certificate for it. */
function identityOf(name: string | undefined, options: tls.ConnectionOptions): tls.ConnectionOptions {
  if (!name) return {}
  const servername = serverNameOf(name)
  if (servername) return { servername }
  // An IP address is not sent as a server name, but the certificate must still be valid for it.
  const check = options.checkServerIdentity ?? checkServerIdentity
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
