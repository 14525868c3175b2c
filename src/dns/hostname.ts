import { attempt } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { firstHop } from '../net/hop.js'
import { parseIp, withoutTrailingDot } from '../net/host.js'
import { isInstance, type Protocol } from '../protocols/contract.js'
import { Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Http, Https, Tls, Ws, Wss } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { ParityWs, ParityWss } from '../protocols/parity.js'
import { Ech } from '../protocols/tls.js'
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
  const empty = rest.slice(0, 0)
  const named = withServerName(rest, withoutTrailingDot(name))
  return ips.map((ip) => empty.encapsulate([ip]).encapsulate(named))
}

/** Adds the name as `sni`, because TLS still needs it to verify the certificate once the host is an IP address. */
function withServerName(rest: Multiaddr, name: string): Multiaddr {
  const hop = rest.slice(0, firstHop(rest).length)
  // RFC 6066 allows no IP address as a server name.
  if (hop.has(Sni) || parseIp(name)) return rest
  const layers = hop.components
  for (const [at, layer] of layers.entries()) {
    const inner = insideTls(layer)
    if (!inner) continue
    // `ech` has to stay directly after `tls`.
    const next = layers[at + 1]
    const ech = next && isInstance(next, Ech) ? [next] : []
    const secure = [new Tls(), ...ech, new Sni(name), ...inner]
    return rest
      .slice(0, at)
      .encapsulate(secure)
      .encapsulate(rest.slice(at + 1 + ech.length))
  }
  return rest
}

/** The layers that run inside TLS, such as `/ws` for `/wss`. Undefined if this layer does not start TLS. */
function insideTls(layer: Protocol): Protocol[] | undefined {
  if (isInstance(layer, ParityWss)) return [new ParityWs(layer.path)]
  if (isInstance(layer, Wss)) return [new Ws()]
  if (isInstance(layer, Https)) return [new Http()]
  return isInstance(layer, Tls) ? [] : undefined
}
