import type { Resolver } from '../dns/lookups.js'
import { resolve } from '../dns/resolve.js'
import { attempt } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { fromHostPort, toHostPort } from '../net/host-port.js'
import { toSocketOptions } from '../net/socket.js'
import { systemResolver } from '../node/system-resolver.js'
import { DEFAULT_TIMEOUT_MS } from '../probe/deadline.js'
import { serverResolver } from '../probe/names/server-resolver.js'
import type { IpPlace } from '../probe/route.js'
import { Tcp } from '../protocols/port.js'
import { quoteArgument, UsageError } from './arguments.js'

/** Reads the value of `--server`: an IP address or a name, with a port unless the port is 53. */
export function serverAddressOf(server: string): Multiaddr {
  const withDefaultPort = server.includes(':') ? `[${server}]:53` : `${server}:53`
  const address = attempt(() => fromHostPort(server)) ?? attempt(() => fromHostPort(withDefaultPort))
  if (!address?.first(Tcp)?.port) throw new UsageError(`--server takes HOST:PORT, not ${quoteArgument(server)}`)
  return address
}

/** A resolver that asks only `server`. If `server` has a name, the system looks that name up. */
export async function resolverAt(server: Multiaddr, timeout = DEFAULT_TIMEOUT_MS): Promise<Resolver> {
  const [found] = await resolve(server, { resolver: systemResolver })
  if (!found) throw new UsageError(`no address for the server ${quoteArgument(toHostPort(server))}`)
  return serverResolver(toSocketOptions(found) as IpPlace, timeout)
}
