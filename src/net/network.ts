import { IPV4_MAPPED } from '../encodings/ip.js'
import { pack } from '../encodings/packed.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { classOf, type Protocol } from '../protocols/contract.js'
import { IpCidr } from '../protocols/ip.js'
import { isIp, splitHost } from './hop.js'

/** An IP address as a 128-bit number, with IPv4 in its mapped place so that both families compare. */
export function ipNumber(ip: Protocol): bigint {
  const packed = pack(ip.writeBytes()).padStart(16, IPV4_MAPPED)
  return [...packed].reduce((number, byte) => (number << 8n) | BigInt(byte.charCodeAt(0)), 0n)
}

/** A test of whether an `ipNumber` shares its first `bits` with `base`. */
export function subnet(base: Protocol, bits: number): (ip: bigint) => boolean {
  const width = classOf(base).size * 8
  if (bits > width) refuse(`a prefix of at most ${width} bits`, bits)
  const hostBits = BigInt(width - bits)
  const prefix = ipNumber(base) >> hostBits
  return (ip) => ip >> hostBits === prefix
}

/**
 * Whether an address starts with an IP address in `network`, such as `/ip4/10.0.0.0/ipcidr/8`.
 * An IPv4 address and its IPv4-mapped form are the same. A name is in no network: resolve it first.
 */
export function networkContains(network: AddressLike, address: AddressLike): boolean {
  const parsed = Multiaddr.from(network)
  const { zone, host: base, rest } = splitHost(parsed)
  const cidr = rest.components.length === 1 && rest.first(IpCidr)
  if (!isIp(base) || !cidr) refuse('a network such as /ip4/10.0.0.0/ipcidr/8', parsed.toString())
  const contains = subnet(base, cidr.value)
  const candidate = splitHost(Multiaddr.from(address))
  return isIp(candidate.host) && (!zone || zone === candidate.zone) && contains(ipNumber(candidate.host))
}
