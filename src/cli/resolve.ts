import { Resolver as DnsResolver } from 'node:dns/promises'
import { parseArgs } from 'node:util'
import type { Resolver } from '../dns/lookups.js'
import { resolve } from '../dns/resolve.js'
import { attempt, MultiaddrError, printable, quote } from '../errors.js'
import { fromHostPort } from '../net/socket.js'
import { toUrl } from '../net/to-url.js'
import { systemResolver } from '../node/system-resolver.js'
import { Tcp } from '../protocols/port.js'
import { orExplain, readAddress } from './address.js'
import { type Command, onlyAddress, UsageError, usage } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { complain, print } from './terminal.js'

export const resolveCommand: Command = async (args) => {
  const options = { ...REGISTRY_OPTIONS, server: { type: 'string' } } as const
  const { values, positionals } = usage(() => parseArgs({ args, options, allowPositionals: true }))
  const input = onlyAddress(positionals)
  const resolver = values.server === undefined ? systemResolver : await resolverAt(values.server)
  const registry = await registryFrom(values)
  const address = orExplain(input, registry, '', () => readAddress(input, registry))
  if (!address) return
  try {
    const found = await resolve(address, { resolver })
    if (found.length === 0) throw new MultiaddrError('not-found', `no addresses for ${quote(address.toString())}`)
    for (const result of found) print(printable(result.toString()))
  } catch (error) {
    complain(error, 1)
  }
}

/** A resolver that asks only `server`: an IP address or a name, with a port unless that is 53. */
async function resolverAt(server: string): Promise<Resolver> {
  const address =
    attempt(() => fromHostPort(server)) ??
    attempt(() => fromHostPort(server.includes(':') ? `[${server}]:53` : `${server}:53`))
  const port = address?.first(Tcp)?.port
  if (!address || !port) throw new UsageError(`--server takes HOST:PORT, not ${quote(server)}`)
  const [found] = await resolve(address, { resolver: systemResolver })
  if (!found) throw new UsageError(`no address for the server ${quote(server)}`)
  const resolver = new DnsResolver({ timeout: 2000, tries: 2 })
  resolver.setServers([toUrl(found).host])
  return resolver
}
