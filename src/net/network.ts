import type { Packed } from '../encodings/packed.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { IpCidr } from '../protocols/ip.js'
import { listOf, optionsOf } from './arguments.js'
import { firstHop, type Hop } from './hop.js'
import { asIp6, sharePrefix } from './subnet.js'

/** An IPv6 prefix. An IPv4 network is stored in its IPv4-mapped form. */
interface Network {
  readonly zone: string | undefined
  readonly base: Packed
  readonly bits: number
}

function networkOf(network: AddressLike): Network {
  const parsed = Multiaddr.from(network)
  const hop = firstHop(parsed)
  const { zone, host: base } = hop
  const cidr = hop.after(base)
  if (!base?.isIp || !cidr?.is(IpCidr) || cidr.end < parsed.packed.length) {
    refuse('a network such as /ip4/10.0.0.0/ipcidr/8', parsed.toString())
  }
  const bits = cidr.bytes.charCodeAt(0)
  const width = 8 * base.bytes.length
  if (bits > width) refuse(`a prefix of at most ${width} bits`, bits)
  return { zone, base: asIp6(base.bytes), bits: 128 - width + bits }
}

function contains({ zone, base, bits }: Network, hop: Hop): boolean {
  if (!hop.host?.isIp || (zone !== undefined && zone !== hop.zone)) return false
  return sharePrefix(base, asIp6(hop.host.bytes), bits)
}

/**
 * Checks whether an address starts with an IP address in `network`, such as `/ip4/10.0.0.0/ipcidr/8`.
 * An IPv4 address and its IPv4-mapped form are the same. A name is in no network: resolve it first.
 *
 * @example
 * ```js
 * import { networkContains } from 'multiaddr-kit/net'
 *
 * networkContains('/ip4/10.0.0.0/ipcidr/8', '/ip4/10.1.2.3/tcp/4001') // → true
 * ```
 */
export function networkContains(network: AddressLike, address: AddressLike): boolean {
  return contains(networkOf(network), firstHop(Multiaddr.from(address)))
}

/** Options of {@link networkFilter}. A network is an address such as `/ip4/10.0.0.0/ipcidr/8`. */
export interface NetworkRules {
  /** The networks to allow. */
  allow?: Iterable<AddressLike> | undefined
  /** The networks to deny. */
  deny?: Iterable<AddressLike> | undefined
  /** The result for an address that is in none of the networks, such as a name. The default is `allow`. */
  otherwise?: 'allow' | 'deny' | undefined
}

/**
 * Returns a function that says whether an address is allowed. The longest prefix that contains the first hop decides,
 * and `deny` wins a tie. For a relayed address, the first hop is the relay.
 *
 * @example
 * ```js
 * import { networkFilter } from 'multiaddr-kit/net'
 *
 * const isAllowed = networkFilter({ deny: ['/ip4/10.0.0.0/ipcidr/8'], allow: ['/ip4/10.1.0.0/ipcidr/16'] })
 * isAllowed('/ip4/10.1.2.3/tcp/1') // → true
 * isAllowed('/ip4/10.2.2.3/tcp/1') // → false
 * ```
 */
export function networkFilter(rules?: NetworkRules): (address: AddressLike) => boolean {
  const { allow = [], deny = [], otherwise = 'allow' } = optionsOf(rules)
  if (otherwise !== 'allow' && otherwise !== 'deny') refuse('allow or deny', otherwise, 'invalid-input')
  // The sort is stable, so a denied network stays ahead of an allowed one with the same prefix length.
  const longestFirst = [
    ...listOf(deny).map((network) => ({ network: networkOf(network), isAllowed: false })),
    ...listOf(allow).map((network) => ({ network: networkOf(network), isAllowed: true })),
  ].sort((a, b) => b.network.bits - a.network.bits)

  return (address) => {
    const hop = firstHop(Multiaddr.from(address))
    return longestFirst.find(({ network }) => contains(network, hop))?.isAllowed ?? otherwise === 'allow'
  }
}
