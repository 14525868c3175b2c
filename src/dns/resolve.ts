import { MultiaddrError, refuse } from '../errors.js'
import { type AddressLike, Multiaddr, spansIn } from '../multiaddr.js'
import { throwIfAborted } from '../net/arguments.js'
import { inScopes, type Scope, scopeOf } from '../net/scope.js'
import { isInstance, isSameProtocol, type Protocol, type ProtocolClass } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { expandDnsaddr } from './dnsaddr.js'
import { expandHostname } from './hostname.js'
import { Lookups, type Resolver } from './lookups.js'

const MAX_DEPTH = 32
const MAX_ADDRESSES = 4096

/** Options of {@link resolve}. */
export interface ResolveOptions {
  /** The DNS client: `systemResolver`, a {@link dohResolver}, or Node's `dns.promises.Resolver`. There is no default. */
  resolver: Resolver
  /** Keeps only the results whose first hop is in one of these scopes. A Unix socket is in no scope. */
  scopes?: readonly Scope[] | undefined
  /** Aborting rejects with the signal's reason, and cancels the requests of a `dohResolver`. */
  signal?: AbortSignal | undefined
}

/**
 * Resolves every `dns`, `dns4`, `dns6` and `dnsaddr` name in an address, and returns the distinct results.
 * An empty list means that the names have no records. Rejects with `dns-failed` if a look-up failed and nothing was
 * found, and with `too-large` after 32 nested names, 128 look-ups or 4,096 addresses.
 *
 * @example
 * ```js
 * import { resolve } from 'multiaddr-kit/dns'
 *
 * // For real look-ups, pass `systemResolver` from 'multiaddr-kit/node', or a `dohResolver`.
 * const resolver = { resolve4: async () => ['192.0.2.1'], resolve6: async () => [], resolveTxt: async () => [] }
 * await resolve('/dns/example.com/tcp/4001', { resolver }) // → [/ip4/192.0.2.1/tcp/4001]
 * ```
 */
export async function resolve(address: AddressLike, options: ResolveOptions): Promise<Multiaddr[]> {
  const { resolver, scopes, signal } = options ?? {}
  if (typeof resolver?.resolve4 !== 'function') refuse('a resolver in the options', resolver, 'invalid-input')
  const isWanted = scopes === undefined ? () => true : inScopes(scopes)
  throwIfAborted(signal)

  const lookups = new Lookups(resolver)
  const all = await expandAll(Multiaddr.from(address), lookups, { signal }).finally(() => lookups.end())
  const wanted = all.filter((found) => isWanted(scopeOf(found)))
  if (wanted.length === 0 && lookups.failure) throw lookups.failure
  return wanted
}

/** One name of an address, and the addresses that result from resolving it. */
export interface Step {
  readonly from: Multiaddr
  readonly name: Protocol
  readonly to: Multiaddr[]
}

/** Expands one name of every address at a time, until none is left. */
export async function expandAll(
  address: Multiaddr,
  lookups: Lookups,
  { signal, onStep }: { signal?: AbortSignal | undefined; onStep?: (step: Step) => void },
): Promise<Multiaddr[]> {
  const seen = new Set([address.toString()])

  // Dropping what was seen before removes duplicates and ends cycles.
  function isNew(found: Multiaddr): boolean {
    if (seen.size > MAX_ADDRESSES) throw new MultiaddrError('too-large', `stopped after ${MAX_ADDRESSES} addresses`)
    const text = found.toString()
    if (seen.has(text)) return false
    seen.add(text)
    return true
  }

  async function expandOnce(found: Multiaddr): Promise<Multiaddr[]> {
    const at = nextName(found)
    if (at < 0) return [found]
    const step = await expand(found, at, lookups)
    onStep?.(step)
    return step.to.filter(isNew)
  }

  let addresses = [address]
  for (let depth = 0; addresses.some((found) => nextName(found) >= 0); depth++) {
    if (depth === MAX_DEPTH) throw new MultiaddrError('too-large', `stopped at names nested ${MAX_DEPTH} deep`)
    const level = await unlessAborted(Promise.all(addresses.map(expandOnce)), signal)
    addresses = level.flat()
  }
  return addresses
}

/** The index of the name to resolve next, or -1. A `dnsaddr` goes first: its suffix must still match as written. */
function nextName(address: Multiaddr): number {
  const dnsaddr = indexOf(address, [Dnsaddr])
  return dnsaddr < 0 ? indexOf(address, [Dns, Dns4, Dns6]) : dnsaddr
}

function indexOf(address: Multiaddr, protocols: ProtocolClass[]): number {
  return spansIn(address).findIndex(({ entry }) => protocols.some((protocol) => isSameProtocol(entry, protocol)))
}

async function expand(address: Multiaddr, at: number, lookups: Lookups): Promise<Step> {
  const name = address.components[at] as Protocol
  const rest = address.slice(at + 1)
  const tails = isInstance(name, Dnsaddr)
    ? await expandDnsaddr(name.writeText(), rest, lookups)
    : await expandHostname(name, rest, lookups)
  const head = address.slice(0, at)
  return { from: address, name, to: tails.map((tail) => head.encapsulate(tail)) }
}

export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((fulfil, reject) => {
    const abort = (): void => reject(signal?.reason)
    if (signal?.aborted) abort()
    signal?.addEventListener('abort', abort)
    work.then(fulfil, reject).finally(() => signal?.removeEventListener('abort', abort))
  })
}
