import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Ip6 } from '../protocols/ip.js'
import { firstHop } from './hop.js'
import { bareHostComponents } from './host.js'

/**
 * Returns the IP address or DNS name of the first hop, as text. An IPv6 address has its `%zone` and no brackets.
 * Returns undefined if the address starts with anything else. For a relayed address, the host is the relay's.
 *
 * @example
 * ```js
 * import { hostOf } from 'multiaddr-kit/net'
 *
 * hostOf('/dns4/example.com/tcp/443/wss') // → 'example.com'
 * hostOf('/ip6zone/eth0/ip6/fe80::1') // → 'fe80::1%eth0'
 * hostOf('/unix/%2Frun%2Fa.sock') // → undefined
 * ```
 */
export function hostOf(address: AddressLike): string | undefined {
  const { zone, host } = firstHop(Multiaddr.from(address))
  if (zone !== undefined) return host?.is(Ip6) ? `${host.value}%${zone}` : undefined
  return host?.isIp || host?.isName ? host.value : undefined
}

/**
 * Replaces the host and zone of the first hop, and keeps the rest, including any `sni` name.
 * Throws `not-found` if the address does not start with an IP address or a DNS name.
 *
 * @param address The address to change.
 * @param host An IP address with an optional `%zone`, a name (which becomes `/dns`), or an address that is only a
 * host, such as `/dns4/example.com`.
 *
 * @example
 * ```js
 * import { withHost } from 'multiaddr-kit/net'
 *
 * withHost('/ip6zone/eth0/ip6/fe80::1/tcp/80/ws', '192.0.2.7') // → /ip4/192.0.2.7/tcp/80/ws
 * withHost('/ip4/0.0.0.0/tcp/4001', '/dns4/example.com') // → /dns4/example.com/tcp/4001
 * ```
 */
export function withHost(address: AddressLike, host: AddressLike): Multiaddr {
  const parsed = Multiaddr.from(address)
  const hop = firstHop(parsed)
  if (!hop.host?.isIp && !hop.host?.isName) {
    refuse('an address that starts with an IP address or a DNS name', parsed.toString(), 'not-found')
  }
  const isBare = typeof host === 'string' && !host.startsWith('/')
  // Appending to an empty slice reads the host in the address's own registry.
  const replacement = parsed.slice(0, 0).encapsulate(isBare ? bareHostComponents(host) : host)
  const isOnlyHost = hostOf(replacement) !== undefined && firstHop(replacement).host?.end === replacement.packed.length
  if (!isOnlyHost) refuse('a host and nothing else, such as /dns4/example.com', replacement.toString())
  return replacement.encapsulate(parsed.slice(hop.hostLength))
}
