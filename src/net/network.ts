import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { IpCidr } from '../protocols/ip.js'
import { firstHop } from './hop.js'
import { asIp6, sharePrefix } from './subnet.js'

/**
 * Whether an address starts with an IP address in `network`, such as `/ip4/10.0.0.0/ipcidr/8`.
 * An IPv4 address and its IPv4-mapped form are the same. A name is in no network: resolve it first.
 */
export function networkContains(network: AddressLike, address: AddressLike): boolean {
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

  const candidate = firstHop(Multiaddr.from(address))
  if (!candidate.host?.isIp || (zone !== undefined && zone !== candidate.zone)) return false
  return sharePrefix(asIp6(base.bytes), asIp6(candidate.host.bytes), 128 - width + bits)
}
