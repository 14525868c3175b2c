import { lookup } from 'node:dns/promises'
import { once } from 'node:events'
import net from 'node:net'
import tls from 'node:tls'
import { IPV4_MAPPED } from '../encodings/ip.js'
import { MultiaddrError } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { optionsOf, throwIfAborted } from '../net/arguments.js'
import { parseIp } from '../net/host.js'
import { expandWildcard } from '../net/lists.js'
import { Tcp } from '../protocols/port.js'
import { interfaceAddresses } from './addresses.js'
import { endpointOf } from './endpoint.js'

/** Node's own server options, such as `key`, `cert` or `backlog`, less those that the address decides. */
export interface ListenOptions
  extends tls.TlsOptions,
    Pick<net.ListenOptions, 'backlog' | 'exclusive' | 'readableAll' | 'writableAll'> {
  /** Aborts the attempt, and later closes the server. */
  signal?: AbortSignal | undefined
}

/**
 * A listening server for a TCP, Unix or `/tls` address, and the addresses that reach it: with the real port,
 * and one for each interface in place of `0.0.0.0` or `::`. A TLS server's event is `secureConnection`.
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
  const { place, isTls } = endpointOf(parsed)
  const { signal, backlog, exclusive, readableAll, writableAll, ...rest } = optionsOf(options)
  const hasCredentials = rest.cert || rest.pfx || rest.SNICallback || rest.pskCallback
  if (isTls && !hasCredentials) {
    throw new MultiaddrError('invalid-input', 'listening on /tls needs the options key and cert')
  }
  // `listen` would resolve a name too, but without regard to its family.
  const host = 'host' in place ? (await lookup(place.host, { family: place.family })).address : undefined
  throwIfAborted(signal)

  const server = isTls ? tls.createServer(rest) : net.createServer(rest)
  // `/ip6/::` must not take IPv4 too, but an IPv4-mapped address cannot be bound without it.
  const ipv6Only = host === undefined || !parseIp(host)?.startsWith(IPV4_MAPPED)
  server.listen({ ...place, host, ipv6Only, backlog, exclusive, readableAll, writableAll })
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
