import { TRANSPORTS, type Transport, transportOf } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { listOf, listOfChoices, optionsOf } from './arguments.js'
import { firstHop } from './hop.js'
import { SCOPES, type Scope, scopeOf } from './scope.js'

/** Options of {@link sortForDial}. Each list gives an order, best first, and drops the addresses that it does not match. */
export interface DialOrder {
  /** The scopes to keep, for the first hop. */
  scopes?: readonly Scope[] | undefined
  /** The IP versions to keep. A `dns` or `dnsaddr` name can have both, so it ranks with the first version listed. */
  families?: readonly (4 | 6)[] | undefined
  /** The transports to keep. `circuit` and `webrtc` also keep relayed addresses whose first hop is not listed. */
  transports?: readonly Transport[] | undefined
}

/** An address's rank by one criterion: 0 is best, and -1 drops the address. */
type Ranking = (address: Multiaddr) => number

const DEFAULT_ORDER: (Transport | undefined)[][] = [
  ['quic-v1', 'quic'],
  ['tcp', 'tls'],
  ['webtransport', 'webrtc-direct', 'wss', 'ws', 'https', 'http'],
]

/** Ranks an address by the index in `wanted` of its first trait that is listed there. */
function byList<T>(wanted: readonly T[], choices: readonly T[], traits: (address: Multiaddr) => unknown[]): Ranking {
  const list: readonly unknown[] = listOfChoices(wanted, choices)
  return (address) => list.indexOf(traits(address).find((trait) => list.includes(trait)))
}

const transportOfHop = (address: Multiaddr): Transport | undefined =>
  transportOf(address.slice(0, firstHop(address).length))

function familiesOf(address: Multiaddr, either: readonly (4 | 6)[]): (4 | 6)[] {
  const { host } = firstHop(address)
  if (host?.is(Ip4) || host?.is(Dns4)) return [4]
  if (host?.is(Ip6) || host?.is(Dns6)) return [6]
  return host?.is(Dns) || host?.is(Dnsaddr) ? [...either] : []
}

const byDirectness: Ranking = (address) => (address.has(P2pCircuit) || transportOf(address) === 'webrtc' ? 1 : 0)

function byDefaultOrder(address: Multiaddr): number {
  const transport = transportOfHop(address)
  const group = DEFAULT_ORDER.findIndex((transports) => transports.includes(transport))
  return group < 0 ? DEFAULT_ORDER.length : group
}

function rankingsFor({ scopes, families, transports }: DialOrder): Ranking[] {
  const rankings = [byDirectness]
  if (scopes !== undefined) rankings.push(byList(scopes, SCOPES, (address) => [scopeOf(address)]))
  if (families !== undefined) rankings.push(byList(families, [4, 6], (address) => familiesOf(address, families)))
  if (transports === undefined) return [...rankings, byDefaultOrder]
  return [...rankings, byList(transports, TRANSPORTS, (address) => [transportOfHop(address), transportOf(address)])]
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((rank, i) => rank !== b[i])
  return (a[at] ?? 0) - (b[at] ?? 0)
}

/**
 * Returns the addresses in the order to dial them: direct before relayed, then by the scope, family and transport of
 * the first hop. Without `transports`, QUIC comes first, then TCP, then web transports, then the rest. The sort is stable.
 *
 * @example
 * ```js
 * import { sortForDial } from 'multiaddr-kit/net'
 *
 * const addresses = ['/ip4/10.0.0.1/tcp/1', '/ip6/::1/tcp/1', '/ip4/10.0.0.1/udp/1/quic-v1']
 * sortForDial(addresses, { scopes: ['private'] }) // → [/ip4/10.0.0.1/udp/1/quic-v1, /ip4/10.0.0.1/tcp/1]
 * ```
 */
export function sortForDial(addresses: Iterable<AddressLike>, options: DialOrder | undefined): Multiaddr[]
/**
 * Returns the addresses in the default order: direct before relayed, then QUIC, TCP, web transports and the rest.
 *
 * @example
 * ```js
 * import { sortForDial } from 'multiaddr-kit/net'
 *
 * sortForDial(['/dns/a/tcp/1', '/dns/a/udp/1/quic-v1']) // → [/dns/a/udp/1/quic-v1, /dns/a/tcp/1]
 * ```
 */
export function sortForDial(addresses: Iterable<AddressLike>): Multiaddr[]
export function sortForDial(addresses: Iterable<AddressLike>, options?: DialOrder): Multiaddr[] {
  const rankings = rankingsFor(optionsOf(options))
  return listOf(addresses)
    .map((item) => Multiaddr.from(item))
    .map((address) => ({ address, ranks: rankings.map((rank) => rank(address)) }))
    .filter(({ ranks }) => !ranks.includes(-1))
    .sort((a, b) => compareRanks(a.ranks, b.ranks))
    .map(({ address }) => address)
}
