import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Dns, Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { Unix } from '../protocols/path.js'
import { Tcp, Udp } from '../protocols/port.js'
import { firstHop, type Hop } from './hop.js'
import { serverNameOf } from './host.js'

/** Where to open a socket. The keys are the option names of `node:net`, `node:tls` and `node:dgram`. */
export type SocketOptions =
  | {
      /** The kind of socket. */
      transport: 'tcp' | 'udp'
      /** An IP address, with its `%zone` if it has one, or a host name. */
      host: string
      /** From 0 to 65535. */
      port: number
      /** The IP version. Absent for `/dns`, which allows both. */
      family?: 4 | 6
      /** The TLS server name, if the address has `/sni`. */
      servername?: string
    }
  | {
      /** The kind of socket. */
      transport: 'unix'
      /** The decoded path of the socket. */
      path: string
      /** The TLS server name, if the address has `/sni`. */
      servername?: string
    }

/**
 * Returns the options for opening a socket to an address. For a relayed address, the socket goes to the relay.
 * `servername` is the `sni` name as TLS sends it: in ASCII, without a trailing dot, and never an IP address.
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

export function hostAndPort(hop: Hop): Extract<SocketOptions, { port: number }> | undefined {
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
