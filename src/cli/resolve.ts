import { Resolver as DnsResolver } from 'node:dns/promises'
import { parseArgs } from 'node:util'
import { redact } from '../check/internal.js'
import type { Resolver } from '../dns/lookups.js'
import { resolve } from '../dns/resolve.js'
import { attempt, MultiaddrError, printable, quote } from '../errors.js'
import { fromHostPort } from '../net/socket.js'
import { toUrl } from '../net/to-url.js'
import { systemResolver } from '../node/system-resolver.js'
import { Tcp } from '../protocols/port.js'
import { orExplain, readAddress } from './address.js'
import { onlyAddress, quoteArgument, UsageError, usage } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { complain, print } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, server: { type: 'string' } } as const

export async function resolveCommand(args: string[]): Promise<void> {
  const { values, positionals } = usage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }))
  const input = onlyAddress(positionals)
  const resolver = values.server === undefined ? systemResolver : await resolverAt(values.server)
  const registry = await registryFrom(values)
  const address = orExplain((text) => readAddress(text, registry), input, registry)
  if (!address) return
  try {
    const found = await resolve(address, { resolver })
    if (found.length === 0) throw new MultiaddrError('not-found', `no addresses for ${quote(`${address}`)}`)
    for (const result of found) print(printable(`${result}`))
  } catch (error) {
    // The error may quote the address.
    const hasSecret = redact(input) !== input
    complain(hasSecret ? new Error(`could not resolve ${quoteArgument(input)}`) : error, 1)
  }
}

/** A resolver that asks only `server`: an IP address or a name, with a port unless that is 53. */
async function resolverAt(server: string): Promise<Resolver> {
  const withDefaultPort = server.includes(':') ? `[${server}]:53` : `${server}:53`
  const address = attempt(() => fromHostPort(server)) ?? attempt(() => fromHostPort(withDefaultPort))
  const port = address?.first(Tcp)?.port
  if (!address || !port) throw new UsageError(`--server takes HOST:PORT, not ${quoteArgument(server)}`)
  const [found] = await resolve(address, { resolver: systemResolver })
  if (!found) throw new UsageError(`no address for the server ${quote(server)}`)
  const resolver = new DnsResolver({ timeout: 2000, tries: 2 })
  resolver.setServers([toUrl(found).host])
  return resolver
}
