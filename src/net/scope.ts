import { IPV4_MAPPED } from '../encodings/ip.js'
import type { Packed } from '../encodings/packed.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { listOfChoices } from './arguments.js'
import { firstHop } from './hop.js'
import { asciiHostname, parseIp, withoutTrailingDot } from './host.js'
import { sharePrefix } from './subnet.js'

/** The kind of network that a host is in, which says from where the host can be reached. */
export type Scope = 'loopback' | 'private' | 'link-local' | 'unspecified' | 'multicast' | 'reserved' | 'public'

export const SCOPES: readonly Scope[] = [
  'loopback',
  'private',
  'link-local',
  'unspecified',
  'multicast',
  'reserved',
  'public',
]

// IANA's special-purpose address registries. The first row that contains an address decides.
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

interface ScopeRange {
  readonly scope: Scope
  readonly base: Packed
  readonly bits: number
}

function rangeOf(scope: Scope, cidr: string): ScopeRange {
  const [ip = '', bits] = cidr.split('/')
  return { scope, base: parseIp(ip) as Packed, bits: Number(bits) }
}

const RANGES = BLOCKS.flatMap(([scope, cidrs]) => cidrs.split(' ').map((cidr) => rangeOf(scope, cidr)))
const IP4_RANGES = RANGES.filter(({ base }) => base.length === 4)
const IP6_RANGES = RANGES.filter(({ base }) => base.length === 16)
const NAT64 = parseIp('64:ff9b::') as Packed

const SCOPE_OF_LAST_LABEL = new Map<string, Scope>([
  ['localhost', 'loopback'],
  ['invalid', 'reserved'],
  ['test', 'reserved'],
  ['example', 'reserved'],
  ['local', 'private'],
  ['internal', 'private'],
])

/**
 * Returns the scope of an address's first hop, or undefined if the hop does not start with an IP address or a name.
 * A public name can resolve to a private IP address. To prevent SSRF, pass `scopes` to `connect`.
 *
 * @example
 * ```js
 * import { scopeOf } from 'multiaddr-kit/net'
 *
 * scopeOf('/ip4/10.0.0.1/tcp/4001') // → 'private'
 * scopeOf('/ip6/::ffff:127.0.0.1/tcp/4001') // → 'loopback'
 * ```
 */
export function scopeOf(address: AddressLike): Scope | undefined {
  const { host } = firstHop(Multiaddr.from(address))
  if (!host) return undefined
  if (host.isIp) return scopeOfIp(host.bytes)
  return host.isName ? scopeOfName(host.value) : undefined
}

export function scopeOfIp(ip: Packed): Scope {
  const embedsIp4 = ip.length === 16 && (sharePrefix(ip, IPV4_MAPPED, 96) || sharePrefix(ip, NAT64, 96))
  if (embedsIp4) return scopeOfIp(ip.slice(12))
  const ranges = ip.length === 4 ? IP4_RANGES : IP6_RANGES
  return ranges.find(({ base, bits }) => sharePrefix(ip, base, bits))?.scope ?? 'reserved'
}

function scopeOfName(written: string): Scope {
  const ip = parseIp(written)
  if (ip) return scopeOfIp(ip)
  const ascii = asciiHostname(written)
  if (!ascii || ascii.startsWith('.') || ascii.includes('..')) return 'reserved'
  const name = withoutTrailingDot(ascii)
  const lastDot = name.lastIndexOf('.')
  const isPrivate = lastDot < 0 || name === 'home.arpa' || name.endsWith('.home.arpa')
  return SCOPE_OF_LAST_LABEL.get(name.slice(lastDot + 1)) ?? (isPrivate ? 'private' : 'public')
}

/** Validates the `scopes` option, and returns a predicate for it. */
export function inScopes(scopes: readonly Scope[]): (scope: Scope | undefined) => boolean {
  const allowed = new Set<Scope | undefined>(listOfChoices(scopes, SCOPES))
  return (scope) => allowed.has(scope)
}
