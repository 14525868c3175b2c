import { refuse } from '../errors.js'
import { type Transport, transportOf } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { P2pCircuit } from '../protocols/flags.js'
import { firstHop, type Hop } from './hop.js'
import { ipComponents } from './host.js'
import { isZeroAfter } from './subnet.js'

function listOf<T>(items: Iterable<T>): T[] {
  const isList = typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function'
  return isList ? [...items] : refuse('a list', items, 'invalid-input')
}

const parseAll = (addresses: Iterable<AddressLike>): Multiaddr[] =>
  listOf(addresses).map((item) => Multiaddr.from(item))

/** By meaning: in two dialects, the same text or the same bytes can be different addresses. */
function distinct(addresses: Multiaddr[]): Multiaddr[] {
  const byMeaning = new Map<string, Multiaddr>()
  for (const address of addresses) byMeaning.set(JSON.stringify(address.getComponents()), address)
  return [...byMeaning.values()]
}

/** How many components a hop has up to and including its host. */
const hostLength = ({ zone }: Hop): number => (zone === undefined ? 1 : 2)

/**
 * For an address on `0.0.0.0` or `::`, the same on each interface of that family; any other stays as it is.
 * An interface is IP text, which may have a `%zone`, or an address that starts with an IP address.
 */
export function expandWildcard(address: AddressLike, interfaceAddresses: Iterable<AddressLike>): Multiaddr[] {
  const parsed = Multiaddr.from(address)
  const hop = firstHop(parsed)
  if (!hop.host?.isIp || !isZeroAfter(hop.host.bytes, 0)) return [parsed]
  const empty = parsed.slice(0, 0)
  const rest = parsed.slice(hostLength(hop))

  const expanded: Multiaddr[] = []
  for (const item of listOf(interfaceAddresses)) {
    const ip = typeof item === 'string' ? ipComponents(item) : undefined
    const local = Multiaddr.from(ip ?? item)
    const localHop = firstHop(local)
    if (!localHop.host?.isIp) refuse('the IP address of an interface', local.toString())
    const { bytes } = localHop.host
    if (bytes.length !== hop.host.bytes.length || isZeroAfter(bytes, 0)) continue
    expanded.push(empty.encapsulate(local.slice(0, hostLength(localHop))).encapsulate(rest))
  }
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
  const transport = transportOf(address.slice(0, firstHop(address).length))
  const group = DIAL_ORDER.findIndex((transports) => transports.includes(transport))
  const directRank = group < 0 ? DIAL_ORDER.length : group
  const isRelayed = address.has(P2pCircuit) || transport === 'webrtc'
  return isRelayed ? DIAL_ORDER.length + 1 + directRank : directRank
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
