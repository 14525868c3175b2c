import { Resolver } from 'node:dns/promises'
import { resolve } from '../dns/resolve.js'
import { attempt } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { fromHostPort } from '../net/host-port.js'
import { toUrl } from '../net/to-url.js'
import { systemResolver } from '../node/system-resolver.js'
import { Tcp } from '../protocols/port.js'
import { quoteArgument, UsageError } from './arguments.js'

/** Reads the value of `--server`: an IP address or a name, with a port unless the port is 53. */
export function serverAddressOf(server: string): Multiaddr {
  const withDefaultPort = server.includes(':') ? `[${server}]:53` : `${server}:53`
  const address = attempt(() => fromHostPort(server)) ?? attempt(() => fromHostPort(withDefaultPort))
  if (!address?.first(Tcp)?.port) throw new UsageError(`--server takes HOST:PORT, not ${quoteArgument(server)}`)
  return address
}

/** A resolver that asks only `server`. */
export async function resolverAt(server: Multiaddr, timeout = 4000): Promise<Resolver> {
  const [found] = await resolve(server, { resolver: systemResolver })
  if (!found) throw new UsageError(`no address for the server ${quoteArgument(toUrl(server).hostname)}`)
  const resolver = new Resolver({ timeout: Math.min(timeout / 2, 5000), tries: 2 })
  resolver.setServers([toUrl(found).host])
  return resolver
}
