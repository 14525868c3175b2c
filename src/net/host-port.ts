import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import type { Protocol } from '../protocols/contract.js'
import { Tcp, Udp } from '../protocols/port.js'
import { firstHop } from './hop.js'
import {
  asciiHostname,
  bareHostComponents,
  hostComponents,
  type NameProtocol,
  nameProtocolFor,
  parseIp,
} from './host.js'
import { hostAndPort } from './socket.js'

/** A host and a port, in the shapes that `server.address()`, `node:dgram` and {@link toSocketOptions} return. */
export type HostAndPort = ({ address: string } | { host: string }) & {
  /** From 0 to 65535. */
  port: number
  /** With 4 or 6, a host name becomes `dns4` or `dns6` instead of `dns`. An IP address has its own family. */
  family?: string | number | undefined
  /** Used if the `transport` argument is left out. */
  transport?: 'tcp' | 'udp' | undefined
}

/**
 * Builds an address from a host and a port. A host name becomes `/dns`.
 *
 * @param hostPort The text `host:port`, where an IPv6 host is in brackets and may have a `%zone`; or an object such as
 * `server.address()` returns. `null`, from a server that is not listening, is an error.
 * @param transport The default is `tcp`.
 *
 * @example
 * ```js
 * import { fromHostPort } from 'multiaddr-kit/net'
 *
 * fromHostPort('[::1]:4001', 'udp') // → /ip6/::1/udp/4001
 * fromHostPort({ address: '::1', family: 'IPv6', port: 4001 }) // → /ip6/::1/tcp/4001
 * fromHostPort({ host: 'example.com', port: 443 }) // → /dns/example.com/tcp/443
 * ```
 */
export function fromHostPort(hostPort: string | HostAndPort | null, transport?: 'tcp' | 'udp'): Multiaddr {
  if (typeof hostPort === 'string') return Multiaddr.from(hostPortComponents(hostPort, portProtocolFor(transport)))
  const fields: Partial<HostAndPort & { address: string; host: string }> = Object(hostPort)
  const { address, host = address, port, family } = fields
  if (typeof host !== 'string' || port === undefined) {
    refuse('host:port, { address, port } or { host, port }', hostPort, 'invalid-input')
  }
  const Port = portProtocolFor(transport ?? fields.transport)
  const Name = nameProtocolFor(family === 4 || family === 6 ? family : undefined)
  return Multiaddr.from([...bareHostComponents(host, Name), new Port(port)])
}

function portProtocolFor(transport: unknown = 'tcp'): typeof Tcp | typeof Udp {
  if (transport === 'tcp') return Tcp
  return transport === 'udp' ? Udp : refuse('tcp or udp', transport, 'invalid-input')
}

export function hostPortComponents(hostPort: string, Port: typeof Tcp | typeof Udp, Name?: NameProtocol): Protocol[] {
  const colon = hostPort.lastIndexOf(':')
  if (colon < 0 || hostPort.endsWith(']')) refuse('host:port', hostPort, 'invalid-input')
  const host = hostComponents(hostPort.slice(0, colon), Name)
  return [...host, Port.readText<Tcp | Udp>(hostPort.slice(colon + 1))]
}

// A zone can be any text. These characters would end the host early when `host:port` is parsed or put in a URL.
const HOST_DELIMITER = /[[\]@?#/\\]/

/**
 * Returns `host:port` for the first hop, with an IPv6 address in brackets. It is the inverse of {@link fromHostPort}.
 * Throws if the address does not start with a host and a TCP or UDP port, or if the name could be misread, as
 * `me@evil.example` could.
 *
 * @example
 * ```js
 * import { toHostPort } from 'multiaddr-kit/net'
 *
 * toHostPort('/dns4/example.com/tcp/443/wss') // → 'example.com:443'
 * toHostPort('/ip6zone/eth0/ip6/fe80::1/udp/4001') // → '[fe80::1%eth0]:4001'
 * ```
 */
export function toHostPort(address: AddressLike): string {
  const parsed = Multiaddr.from(address)
  const { host, port } =
    hostAndPort(firstHop(parsed)) ?? refuse('a host and a TCP or UDP port', parsed.toString(), 'unsupported')
  const isUnambiguous = parseIp(host) ? !HOST_DELIMITER.test(host) : asciiHostname(host) !== undefined
  if (!isUnambiguous) refuse('a host that cannot be misread in host:port', host)
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`
}
