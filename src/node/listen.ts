import { lookup } from 'node:dns/promises'
import { once } from 'node:events'
import * as net from 'node:net'
import * as tls from 'node:tls'
import { IPV4_MAPPED } from '../encodings/ip.js'
import { MultiaddrError } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf, throwIfAborted } from '../net/arguments.js'
import { parseIp } from '../net/host.js'
import { expandWildcard } from '../net/lists.js'
import { Tcp } from '../protocols/port.js'
import { interfaceAddresses } from './addresses.js'
import { endpointOf } from './endpoint.js'

/** Options of {@link listen}. They include Node's own, such as `key` and `cert`, except those that the address sets. */
export interface ListenOptions
  extends tls.TlsOptions,
    Pick<net.ListenOptions, 'backlog' | 'exclusive' | 'readableAll' | 'writableAll'> {
  /** Aborts the attempt, and later closes the server. */
  signal?: AbortSignal | undefined
}

/**
 * Starts a server on a TCP, Unix or `/tls` address. Returns the server and the addresses that reach it: they have the
 * real port, and `0.0.0.0` or `::` is expanded to one address for each interface. A TLS server emits `secureConnection`.
 *
 * @example
 * ```js
 * import { listen } from 'multiaddr-kit/node'
 *
 * const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
 * `${addresses[0]}` === `/ip4/127.0.0.1/tcp/${server.address().port}` // → true
 * server.close()
 * ```
 */
export async function listen(
  address: AddressLike,
  options: ListenOptions = {},
): Promise<{ server: net.Server; addresses: Multiaddr[] }> {
  const parsed = Multiaddr.from(address)
  const { target, isTls } = endpointOf(parsed)
  const { signal, backlog, exclusive, readableAll, writableAll, ...rest } = optionsOf(options)
  const hasCredentials = rest.cert || rest.pfx || rest.SNICallback || rest.pskCallback
  if (isTls && !hasCredentials) {
    throw new MultiaddrError('invalid-input', 'listening on /tls needs the options key and cert')
  }
  // `listen` would resolve a name too, but would ignore the family of `dns4` or `dns6`.
  const host = 'host' in target ? (await lookup(target.host, { family: target.family })).address : undefined
  throwIfAborted(signal)

  const server = isTls ? tls.createServer(rest) : net.createServer(rest)
  // `/ip6/::` must not accept IPv4 too, but an IPv4-mapped address cannot be bound with `ipv6Only`.
  const ipv6Only = host === undefined || !parseIp(host)?.startsWith(IPV4_MAPPED)
  server.listen({ ...target, host, ipv6Only, backlog, exclusive, readableAll, writableAll })
  try {
    await once(server, 'listening', { signal })
    throwIfAborted(signal)
  } catch (error) {
    server.close()
    throw signal?.aborted ? signal.reason : error
  }
  if (signal) closeOnAbort(server, signal)

  const bound = server.address()
  if (typeof bound === 'string' || !bound) return { server, addresses: [parsed] }
  return { server, addresses: expandWildcard(parsed.replace(new Tcp(bound.port)), interfaceAddresses()) }
}

/** Node's own `signal` option would leave its listener behind when listening fails. */
function closeOnAbort(server: net.Server, signal: AbortSignal): void {
  const close = (): void => void server.close()
  signal.addEventListener('abort', close, { once: true })
  server.once('close', () => signal.removeEventListener('abort', close))
}
