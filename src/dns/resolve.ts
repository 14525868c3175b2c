import { MultiaddrError, refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { indexOf } from '../net/hop.js'
import { isInstance, type Protocol } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { expandDnsaddr } from './dnsaddr.js'
import { expandHostname } from './hostname.js'
import { Lookups, type Resolver } from './lookups.js'

const MAX_DEPTH = 32
const MAX_ADDRESSES = 4096

/** Options of `resolve`. */
export interface ResolveOptions {
  resolver: Resolver
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal | undefined
}

/**
 * The distinct addresses that `address` stands for, with no `dns`, `dns4`, `dns6` or `dnsaddr` left in them.
 * An empty list means that the names have no records: if a look-up failed and nothing was found, it
 * rejects with `dns-failed`. Past 32 names deep, 128 look-ups or 4,096 addresses it rejects with `too-large`.
 */
export async function resolve(address: AddressLike, options: ResolveOptions): Promise<Multiaddr[]> {
  const { resolver, signal } = options ?? {}
  if (typeof resolver?.resolve4 !== 'function') refuse('a resolver in the options', resolver, 'invalid-input')
  const lookups = new Lookups(resolver)
  const seen = new Set<string>()
  // Dropping what was seen before removes duplicates and ends cycles.
  const isNew = (found: Multiaddr): boolean => {
    if (seen.size > MAX_ADDRESSES) throw new MultiaddrError('too-large', `stopped after ${MAX_ADDRESSES} addresses`)
    return seen.size < seen.add(found.toString()).size
  }

  signal?.throwIfAborted()
  let addresses = [Multiaddr.from(address)].filter(isNew)
  for (let depth = 0; addresses.some((found) => nextName(found) >= 0); depth++) {
    if (depth === MAX_DEPTH) throw new MultiaddrError('too-large', `stopped at names nested ${MAX_DEPTH} deep`)
    const level = addresses.map(async (found) => {
      const at = nextName(found)
      return at < 0 ? [found] : (await expand(found, at, lookups)).filter(isNew)
    })
    addresses = (await unlessAborted(Promise.all(level), signal)).flat()
  }
  if (addresses.length === 0 && lookups.failure) throw lookups.failure
  return addresses
}

/** The index of the name to resolve next, or -1. A `dnsaddr` goes first: its suffix must still match as written. */
function nextName(address: Multiaddr): number {
  const dnsaddr = indexOf(address, Dnsaddr)
  return dnsaddr < 0 ? indexOf(address, Dns, Dns4, Dns6) : dnsaddr
}

async function expand(address: Multiaddr, at: number, lookups: Lookups): Promise<Multiaddr[]> {
  const name = address.components[at] as Protocol
  const rest = address.slice(at + 1)
  const tails = isInstance(name, Dnsaddr)
    ? expandDnsaddr(name.writeText(), rest, lookups)
    : expandHostname(name, rest, lookups)
  return (await tails).map((tail) => address.slice(0, at).encapsulate(tail))
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((fulfil, reject) => {
    const abort = (): void => reject(signal?.reason)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    work.then(fulfil, reject).finally(() => signal?.removeEventListener('abort', abort))
  })
}
