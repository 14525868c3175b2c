import { TRANSPORTS, type Transport, transportOf } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { listOf, listOfChoices, optionsOf } from './arguments.js'
import { firstHop } from './hop.js'
import { SCOPES, type Scope, scopeOf } from './scope.js'

/** Options of `sortForDial`. Each list keeps only the addresses whose first hop it names, and ranks them, best first. */
export interface DialOrder {
  scopes?: readonly Scope[] | undefined
  /** A `dns` or `dnsaddr` name may be of either, so it stays, and ranks with the first. */
  families?: readonly (4 | 6)[] | undefined
  /** `circuit` and `webrtc` also keep the relayed addresses whose first hop is not named. */
  transports?: readonly Transport[] | undefined
}

/** An address's place by one measure, from 0, or -1 to leave it out. */
type Ranking = (address: Multiaddr) => number

const USUAL_ORDER: (Transport | undefined)[][] = [
  ['quic-v1', 'quic'],
  ['tcp', 'tls'],
  ['webtransport', 'webrtc-direct', 'wss', 'ws', 'https', 'http'],
]

/** The place in `wanted` of the first of an address's `traits` that is there. */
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

function byUsualOrder(address: Multiaddr): number {
  const transport = transportOfHop(address)
  const group = USUAL_ORDER.findIndex((transports) => transports.includes(transport))
  return group < 0 ? USUAL_ORDER.length : group
}

function rankingsFor({ scopes, families, transports }: DialOrder): Ranking[] {
  const rankings = [byDirectness]
  if (scopes !== undefined) rankings.push(byList(scopes, SCOPES, (address) => [scopeOf(address)]))
  if (families !== undefined) rankings.push(byList(families, [4, 6], (address) => familiesOf(address, families)))
  if (transports === undefined) return [...rankings, byUsualOrder]
  return [...rankings, byList(transports, TRANSPORTS, (address) => [transportOfHop(address), transportOf(address)])]
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((rank, i) => rank !== b[i])
  return (a[at] ?? 0) - (b[at] ?? 0)
}

/**
 * A new list with direct addresses before relayed ones, and then by the scope, family and transport of the first hop.
 * Without `transports`, QUIC comes first, then TCP, then the web's transports, then the rest. Ties keep their order.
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
/** As above, in the usual order. */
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
