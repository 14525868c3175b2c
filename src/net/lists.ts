import { refuse } from '../errors.js'
import { type Transport, transportOf } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { classOf, isSameProtocol } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { firstHop, isIp, isWildcard, splitHost } from './hop.js'
import { ipComponents } from './host.js'

function listOf<T>(items: Iterable<T>): T[] {
  const isList = typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function'
  return isList ? [...items] : refuse('a list', items, 'invalid-input')
}

const parseAll = (addresses: Iterable<AddressLike>): Multiaddr[] =>
  listOf(addresses).map((item) => Multiaddr.from(item))

function distinct(addresses: Multiaddr[]): Multiaddr[] {
  return [...new Map(addresses.map((address) => [address.toString(), address])).values()]
}

/**
 * For an address on `0.0.0.0` or `::`, the same on each interface of that family; any other stays as it is.
 * An interface is IP text, which may have a `%zone`, or an address that starts with an IP address.
 */
export function expandWildcard(address: AddressLike, interfaceAddresses: Iterable<AddressLike>): Multiaddr[] {
  const parsed = Multiaddr.from(address)
  const { host: wildcard, rest } = splitHost(parsed)
  if (!isWildcard(wildcard)) return [parsed]
  const expanded = listOf(interfaceAddresses).flatMap((item) => {
    const local = Multiaddr.from(typeof item === 'string' ? (ipComponents(item) ?? item) : item)
    const { zone, host } = splitHost(local)
    if (!isIp(host)) refuse('the IP address of an interface', local.toString())
    if (!isSameProtocol(classOf(host), classOf(wildcard)) || isWildcard(host)) return []
    return rest
      .slice(0, 0)
      .encapsulate(local.slice(0, zone ? 2 : 1))
      .encapsulate(rest)
  })
  return distinct(expanded)
}

/** The distinct addresses of each `peerId`, in the order given. Those without one are under `undefined`. */
export function groupByPeer(addresses: Iterable<AddressLike>): Map<string | undefined, Multiaddr[]> {
  const groups = new Map<string | undefined, Multiaddr[]>()
  for (const address of distinct(parseAll(addresses))) {
    const { peerId } = address
    const group = groups.get(peerId) ?? []
    group.push(address)
    groups.set(peerId, group)
  }
  return groups
}

const DIAL_ORDER: (Transport | undefined)[][] = [
  ['quic-v1', 'quic'],
  ['tcp', 'tls'],
  ['webtransport', 'webrtc-direct', 'wss', 'ws', 'https', 'http'],
]

function dialRank(address: Multiaddr): number {
  const transport = transportOf(firstHop(address))
  const group = DIAL_ORDER.findIndex((transports) => transports.includes(transport))
  const isRelayed = address.has(P2pCircuit) || transport === 'webrtc'
  return (group < 0 ? DIAL_ORDER.length : group) + (isRelayed ? DIAL_ORDER.length + 1 : 0)
}

/**
 * A new list with direct addresses before relayed ones. Within each, by the first hop:
 * QUIC, then TCP, then the web's transports, then the rest. Ties keep their order.
 */
export function sortForDial(addresses: Iterable<AddressLike>): Multiaddr[] {
  return parseAll(addresses)
    .map((address) => ({ address, rank: dialRank(address) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ address }) => address)
}
