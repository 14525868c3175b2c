import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { classOf, isInstance } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { Unix } from '../protocols/path.js'
import { Tcp, Udp } from '../protocols/port.js'
import { firstHop, splitHost } from './hop.js'
import { hostComponents } from './host.js'

/** Where to open a socket, under the names that `node:net`, `node:tls` and `node:dgram` use. */
export type SocketOptions =
  | { transport: 'tcp' | 'udp'; host: string; port: number; family?: 4 | 6; servername?: string }
  | { transport: 'unix'; path: string; servername?: string }

const FAMILIES = new Map<number, { family?: 4 | 6 }>([
  [Ip4.code, { family: 4 }],
  [Dns4.code, { family: 4 }],
  [Ip6.code, { family: 6 }],
  [Dns6.code, { family: 6 }],
  [Dns.code, {}],
])

/** The socket under an address. For a relayed address, that is the socket to the relay. */
export function toSocketOptions(address: AddressLike): SocketOptions {
  const parsed = Multiaddr.from(address)
  const hop = firstHop(parsed)
  const { zone, host, rest } = splitHost(hop)
  const sni = hop.first(Sni)
  const name = sni && { servername: sni.writeText() }
  if (host && !zone && isInstance(host, Unix)) return { transport: 'unix', path: host.path, ...name }

  const family = host && (!zone || isInstance(host, Ip6)) && FAMILIES.get(classOf(host).code)
  const [port] = rest.components
  if (!family || !port || !(isInstance(port, Tcp) || isInstance(port, Udp))) {
    refuse('a host and a TCP or UDP port, or a Unix socket', parsed.toString(), 'unsupported')
  }
  return {
    transport: classOf(port).code === Tcp.code ? 'tcp' : 'udp',
    host: host.writeText() + (zone ? `%${zone}` : ''),
    port: Number(port.writeText()),
    ...family,
    ...name,
  }
}

/** The address for `host:port`, where an IPv6 host is in brackets and may have a `%zone`. */
export function fromHostPort(hostPort: string, transport: 'tcp' | 'udp' = 'tcp'): Multiaddr {
  const Port = transport === 'tcp' ? Tcp : transport === 'udp' ? Udp : refuse('tcp or udp', transport, 'invalid-input')
  const colon = typeof hostPort === 'string' ? hostPort.lastIndexOf(':') : -1
  if (colon < 0 || hostPort.endsWith(']')) refuse('host:port', hostPort, 'invalid-input')
  return Multiaddr.from([
    ...hostComponents(hostPort.slice(0, colon)),
    Port.readText<Tcp | Udp>(hostPort.slice(colon + 1)),
  ])
}
