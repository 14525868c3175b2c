import { attempt } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { firstHop, indexOf } from '../net/hop.js'
import { isInstance, type Protocol } from '../protocols/contract.js'
import { Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Http, Https, Tls, Ws, Wss } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import type { Lookups } from './lookups.js'

/** Each IP address of a `dns`, `dns4` or `dns6` name, followed by `rest`. */
export async function expandHostname(host: Protocol, rest: Multiaddr, lookups: Lookups): Promise<Multiaddr[]> {
  const name = host.writeText()
  const [ip4s, ip6s] = await Promise.all([
    isInstance(host, Dns6) ? [] : lookups.records('resolve4', name),
    isInstance(host, Dns4) ? [] : lookups.records('resolve6', name),
  ])
  const ips: Protocol[] = [
    ...ip4s.flatMap((text) => attempt(() => new Ip4(text)) ?? []),
    ...ip6s.flatMap((text) => attempt(() => new Ip6(text)) ?? []),
  ]
  const named = withServerName(rest, name)
  return ips.map((ip) => rest.slice(0, 0).encapsulate([ip]).encapsulate(named))
}

/** A certificate is for the name, so TLS has to keep it once the host is an IP address. */
function withServerName(rest: Multiaddr, name: string): Multiaddr {
  const hop = firstHop(rest)
  const at = indexOf(hop, Tls, Wss, Https)
  if (at < 0 || hop.has(Sni)) return rest
  const secure = hop.slice(at, at + 1)
  const inner = secure.has(Wss) ? [new Ws()] : secure.has(Https) ? [new Http()] : []
  const sni = new Sni(name.replace(/(?<=.)\.$/, '')) // RFC 6066: no trailing dot
  return rest
    .slice(0, at)
    .encapsulate([new Tls(), sni, ...inner])
    .encapsulate(rest.slice(at + 1))
}
