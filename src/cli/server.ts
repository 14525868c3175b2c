import { Resolver } from 'node:dns/promises'
import { resolve } from '../dns/resolve.js'
import { attempt } from '../errors.js'
import { fromHostPort } from '../net/host-port.js'
import { toUrl } from '../net/to-url.js'
import { systemResolver } from '../node/system-resolver.js'
import { Tcp } from '../protocols/port.js'
import { quoteArgument, UsageError } from './arguments.js'

/** A resolver that asks only `server`: an IP address or a name, with a port unless that is 53. */
export async function resolverAt(server: string): Promise<Resolver> {
  const withDefaultPort = server.includes(':') ? `[${server}]:53` : `${server}:53`
  const address = attempt(() => fromHostPort(server)) ?? attempt(() => fromHostPort(withDefaultPort))
  const port = address?.first(Tcp)?.port
  if (!address || !port) throw new UsageError(`--server takes HOST:PORT, not ${quoteArgument(server)}`)
  const [found] = await resolve(address, { resolver: systemResolver })
  if (!found) throw new UsageError(`no address for the server ${quoteArgument(server)}`)
  const resolver = new Resolver({ timeout: 2000, tries: 2 })
  resolver.setServers([toUrl(found).host])
  return resolver
}
