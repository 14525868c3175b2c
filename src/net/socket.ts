import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import type { Protocol } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { Unix } from '../protocols/path.js'
import { Tcp, Udp } from '../protocols/port.js'
import { firstHop, type Hop } from './hop.js'
import { hostComponents, type NameProtocol, serverNameOf } from './host.js'

/** Where to open a socket, under the names that `node:net`, `node:tls` and `node:dgram` use. */
export type SocketOptions =
  | { transport: 'tcp' | 'udp'; host: string; port: number; family?: 4 | 6; servername?: string }
  | { transport: 'unix'; path: string; servername?: string }

/**
 * The socket under an address. For a relayed address, that is the socket to the relay.
 * Its `servername` is the `sni` name as TLS sends it: in ASCII, without a trailing dot, and never an IP address.
 *
 * @example
 * ```js
 * import { toSocketOptions } from 'multiaddr-kit/net'
 *
 * toSocketOptions('/ip6/::1/udp/4001/quic-v1') // → { transport: 'udp', host: '::1', port: 4001, family: 6 }
 * ```
 */
export function toSocketOptions(address: AddressLike): SocketOptions {
  const parsed = Multiaddr.from(address)
  const hop = firstHop(parsed)
  const options = unixSocket(hop) ?? hostAndPort(hop)
  if (!options) refuse('a host and a TCP or UDP port, or a Unix socket', parsed.toString(), 'unsupported')

  const sni = hop.find(Sni)
  const servername = sni && serverNameOf(sni.value)
  return servername ? { ...options, servername } : options
}

function unixSocket({ zone, host }: Hop): SocketOptions | undefined {
  return zone === undefined && host?.is(Unix) ? { transport: 'unix', path: host.value } : undefined
}

function hostAndPort(hop: Hop): SocketOptions | undefined {
  const { zone, host } = hop
  const portLayer = hop.after(host)
  if (!host || !portLayer || !(portLayer.is(Tcp) || portLayer.is(Udp))) return undefined
  const transport = portLayer.is(Tcp) ? 'tcp' : 'udp'
  const port = Number(portLayer.value)
  if (zone !== undefined)
    return host.is(Ip6) ? { transport, host: `${host.value}%${zone}`, port, family: 6 } : undefined
  if (host.is(Ip4) || host.is(Dns4)) return { transport, host: host.value, port, family: 4 }
  if (host.is(Ip6) || host.is(Dns6)) return { transport, host: host.value, port, family: 6 }
  return host.is(Dns) ? { transport, host: host.value, port } : undefined
}

/**
 * The address for `host:port`, where an IPv6 host is in brackets and may have a `%zone`.
 *
 * @example
 * ```js
 * import { fromHostPort } from 'multiaddr-kit/net'
 *
 * fromHostPort('[::1]:4001', 'udp') // → /ip6/::1/udp/4001
 * ```
 */
export function fromHostPort(hostPort: string, transport: 'tcp' | 'udp' = 'tcp'): Multiaddr {
  if (transport !== 'tcp' && transport !== 'udp') refuse('tcp or udp', transport, 'invalid-input')
  return Multiaddr.from(hostPortComponents(hostPort, transport === 'tcp' ? Tcp : Udp))
}

export function hostPortComponents(hostPort: string, Port: typeof Tcp | typeof Udp, Name?: NameProtocol): Protocol[] {
  const colon = typeof hostPort === 'string' ? hostPort.lastIndexOf(':') : -1
  if (colon < 0 || hostPort.endsWith(']')) refuse('host:port', hostPort, 'invalid-input')
  const host = hostComponents(hostPort.slice(0, colon), Name)
  return [...host, Port.readText<Tcp | Udp>(hostPort.slice(colon + 1))]
}
