import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { listOf } from './arguments.js'
import { firstHop, type Hop } from './hop.js'
import { ipComponents } from './host.js'
import { isZeroAfter } from './subnet.js'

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
  for (const address of distinct(listOf(addresses).map((item) => Multiaddr.from(item)))) {
    const { peerId } = address
    const group = groups.get(peerId) ?? []
    group.push(address)
    groups.set(peerId, group)
  }
  return groups
}
