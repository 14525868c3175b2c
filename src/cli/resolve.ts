import { maskAddress } from '../check/internal.js'
import { resolve } from '../dns/resolve.js'
import { MultiaddrError, printable, quote } from '../errors.js'
import { systemResolver } from '../node/system-resolver.js'
import { onlyAddress, orExplain, readAddress } from './address.js'
import { quoteArgument, readArguments } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { resolverAt, serverAddressOf } from './server.js'
import { complain, printData } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, server: { type: 'string' } } as const

export async function resolveCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  const registry = await registryFrom(values)
  const input = onlyAddress(positionals, registry)
  const resolver = values.server === undefined ? systemResolver : await resolverAt(serverAddressOf(values.server))
  const address = orExplain((text) => readAddress(text, registry), input, registry)
  if (!address) return
  try {
    const found = await resolve(address, { resolver })
    if (found.length === 0) throw new MultiaddrError('not-found', `no addresses for ${quote(`${address}`)}`)
    for (const result of found) printData(printable(`${result}`))
  } catch (error) {
    // The error may quote the address.
    const hasSecret = maskAddress(input) !== input
    complain(hasSecret ? new Error(`could not resolve ${quoteArgument(input)}`) : error, 1)
  }
}
