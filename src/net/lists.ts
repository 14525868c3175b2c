import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr, spansIn } from '../multiaddr.js'
import { Sni } from '../protocols/dns.js'
import { Https, Wss } from '../protocols/flags.js'
import { listOf } from './arguments.js'
import { firstHop, Layer } from './hop.js'
import { ipComponents } from './host.js'
import { isZeroAfter } from './subnet.js'

/** Strings that are equal for components that count as the same. */
type LayerKey = (layer: Layer) => string[]

/** Compares decoded values, because the same text or the same bytes can mean different things in two dialects. */
const exactKey: LayerKey = (layer) => [layer.prefix, layer.isIp ? layer.bytes : layer.value]

const equivalenceKey: LayerKey = (layer) => {
  if (layer.is(Wss)) return ['tls', '', 'ws', '']
  if (layer.is(Https)) return ['tls', '', 'http', '']
  return layer.isName || layer.is(Sni) ? [layer.prefix, layer.value.toLowerCase()] : exactKey(layer)
}

function distinct(addresses: Iterable<AddressLike>, keyOf: LayerKey): Multiaddr[] {
  const firstByKey = new Map<string, Multiaddr>()
  for (const item of listOf(addresses)) {
    const address = Multiaddr.from(item)
    const key = JSON.stringify(spansIn(address).flatMap((span) => keyOf(new Layer(address.packed, span))))
    if (!firstByKey.has(key)) firstByKey.set(key, address)
  }
  return [...firstByKey.values()]
}

/**
 * Removes duplicates, and keeps the first of the addresses that mean the same: `/wss` is `/tls/ws`, `/https` is
 * `/tls/http`, and DNS and `sni` names ignore letter case. The addresses that are kept are not changed.
 *
 * @example
 * ```js
 * import { unique } from 'multiaddr-kit/net'
 *
 * unique(['/dns/A.example/tcp/443/wss', '/dns/a.example/tcp/443/tls/ws']) // → [/dns/A.example/tcp/443/wss]
 * ```
 */
export function unique(addresses: Iterable<AddressLike>): Multiaddr[] {
  return distinct(addresses, equivalenceKey)
}

/**
 * Replaces the host `0.0.0.0` or `::` with each interface address of the same family. Any other address is returned
 * unchanged, in a list of one.
 *
 * @param address A listen address.
 * @param interfaceAddresses IP addresses as text, with an optional `%zone`, or addresses that start with an IP address.
 *
 * @example
 * ```js
 * import { expandWildcard } from 'multiaddr-kit/net'
 *
 * expandWildcard('/ip4/0.0.0.0/tcp/4001', ['192.0.2.1', '::1']) // → [/ip4/192.0.2.1/tcp/4001]
 * ```
 */
export function expandWildcard(address: AddressLike, interfaceAddresses: Iterable<AddressLike>): Multiaddr[] {
  const parsed = Multiaddr.from(address)
  const hop = firstHop(parsed)
  if (!hop.host?.isIp || !isZeroAfter(hop.host.bytes, 0)) return [parsed]
  const empty = parsed.slice(0, 0)
  const rest = parsed.slice(hop.hostLength)

  const expanded: Multiaddr[] = []
  for (const item of listOf(interfaceAddresses)) {
    const ip = typeof item === 'string' ? ipComponents(item) : undefined
    const local = Multiaddr.from(ip ?? item)
    const localHop = firstHop(local)
    if (!localHop.host?.isIp) refuse('the IP address of an interface', local.toString())
    const { bytes } = localHop.host
    if (bytes.length !== hop.host.bytes.length || isZeroAfter(bytes, 0)) continue
    expanded.push(empty.encapsulate(local.slice(0, localHop.hostLength)).encapsulate(rest))
  }
  return distinct(expanded, exactKey)
}

/**
 * Groups addresses by `peerId`, in the order given, and drops exact duplicates.
 * Addresses without a `peerId` are under the key `undefined`.
 *
 * @example
 * ```js
 * import { groupByPeer } from 'multiaddr-kit/net'
 *
 * const id = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * const groups = groupByPeer([`/dns/a.example/tcp/1/p2p/${id}`, '/dns/b.example/tcp/1'])
 * groups.get(id).length // → 1
 * groups.get(undefined) // → [/dns/b.example/tcp/1]
 * ```
 */
export function groupByPeer(addresses: Iterable<AddressLike>): Map<string | undefined, Multiaddr[]> {
  const groups = new Map<string | undefined, Multiaddr[]>()
  for (const address of distinct(addresses, exactKey)) {
    const { peerId } = address
    const group = groups.get(peerId) ?? []
    group.push(address)
    groups.set(peerId, group)
  }
  return groups
}
