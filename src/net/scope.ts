import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { isInstance, type Protocol } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { isIp, splitHost } from './hop.js'
import { asciiHostname, ipComponents } from './host.js'
import { ipNumber, subnet } from './network.js'

/** From where a host can be reached. */
export type Scope = 'loopback' | 'private' | 'link-local' | 'unspecified' | 'multicast' | 'reserved' | 'public'

function range(cidr: string): (ip: bigint) => boolean {
  const [ip = '', bits] = cidr.split('/')
  return subnet(ip.includes(':') ? new Ip6(ip) : new Ip4(ip), Number(bits))
}

// IANA's special-purpose address registries. The first row that holds an address decides.
const BLOCKS: [Scope, string][] = [
  ['unspecified', '0.0.0.0/32 ::/128'],
  ['loopback', '127.0.0.0/8 ::1/128'],
  ['private', '10.0.0.0/8 100.64.0.0/10 172.16.0.0/12 192.168.0.0/16 fc00::/7 64:ff9b:1::/48'],
  ['link-local', '169.254.0.0/16 fe80::/10'],
  ['multicast', '224.0.0.0/4 ff00::/8'],
  // Globally reachable, though inside the reserved blocks below.
  ['public', '192.0.0.9/32 192.0.0.10/32 2001:1::1/128 2001:1::2/127'],
  ['public', '2001:3::/32 2001:4:112::/48 2001:20::/28 2001:30::/28'],
  ['reserved', '0.0.0.0/8 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24'],
  ['reserved', '240.0.0.0/4 2001::/23 2001:db8::/32 2002::/16 3fff::/20'],
  ['public', '0.0.0.0/0 2000::/3'],
]
const RANGES = BLOCKS.map(([scope, cidrs]) => ({ scope, ranges: cidrs.split(' ').map(range) }))
const isNat64 = range('64:ff9b::/96')

const SUFFIXES: [Scope, RegExp][] = [
  ['loopback', /(^|\.)localhost$/],
  ['reserved', /(^|\.)(invalid|test|example)$/],
  ['private', /(^|\.)(local|home\.arpa|internal)$|^[^.]+$/],
]

/**
 * The scope of an address's first hop, or undefined if that is not an IP address or a name.
 * A name's scope says nothing about what it resolves to. The guard for a URL is `scopeOf(fromUrl(url))`.
 */
export function scopeOf(address: AddressLike): Scope | undefined {
  const { host } = splitHost(Multiaddr.from(address))
  if (isIp(host)) return scopeOfIp(host)
  const isName = host && [Dns, Dns4, Dns6, Dnsaddr].some((protocol) => isInstance(host, protocol))
  return isName ? scopeOfName((host as Protocol).writeText()) : undefined
}

function scopeOfIp(ip: Protocol): Scope {
  const number = ipNumber(ip)
  if (isNat64(number)) return scopeOfIp(Ip4.readBytes(ip.writeBytes().subarray(12)))
  return RANGES.find(({ ranges }) => ranges.some((contains) => contains(number)))?.scope ?? 'reserved'
}

function scopeOfName(name: string): Scope {
  const ip = ipComponents(name)?.at(-1)
  if (ip) return scopeOfIp(ip)
  const ascii = asciiHostname(name)?.replace(/\.$/, '')
  if (!ascii || ascii.split('.').includes('')) return 'reserved'
  return SUFFIXES.find(([, suffix]) => suffix.test(ascii))?.[0] ?? 'public'
}
