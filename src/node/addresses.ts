import type * as net from 'node:net'
import { networkInterfaces } from 'node:os'
import * as tls from 'node:tls'
import { printMappedIp4 } from '../encodings/ip.js'
import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { ipComponents, parseIp } from '../net/host.js'
import type { Protocol } from '../protocols/contract.js'
import { Tls } from '../protocols/flags.js'
import { Tcp } from '../protocols/port.js'

/** A dual-stack server sees an IPv4 client as `::ffff:a.b.c.d`. This returns the plain IPv4 address for it. */
function unmappedIpComponents(ip: string): Protocol[] {
  const bytes = parseIp(ip)
  const plain = printMappedIp4(bytes) ?? ip
  return ipComponents(plain) ?? refuse('an IP address', ip)
}

/**
 * Returns the addresses of both ends of a connected TCP socket. They end in `/tls` for a TLS socket.
 * Throws for a socket that is not connected, and for a Unix socket, because Node does not report its path.
 *
 * @example
 * ```js
 * import { addressesOf, connect, listen } from 'multiaddr-kit/node'
 *
 * const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
 * const socket = await connect(addresses[0])
 * addressesOf(socket).remote.equals(addresses[0]) // → true
 * socket.destroy()
 * server.close()
 * ```
 */
export function addressesOf(socket: net.Socket): { local: Multiaddr; remote: Multiaddr } {
  if (!('remotePort' in Object(socket))) refuse('a socket of node:net or node:tls', socket, 'invalid-input')
  const layers = socket instanceof tls.TLSSocket ? [new Tls()] : []

  function endAt(ip: string | undefined, port: number | undefined): Multiaddr {
    if (ip === undefined || port === undefined) {
      throw new MultiaddrError('unsupported', 'the socket has no IP address: it is not connected, or is a Unix socket')
    }
    return Multiaddr.from([...unmappedIpComponents(ip), new Tcp(port), ...layers])
  }
  return { local: endAt(socket.localAddress, socket.localPort), remote: endAt(socket.remoteAddress, socket.remotePort) }
}

/**
 * Returns this machine's IP addresses, including loopback. A link-local IPv6 address has its `ip6zone`.
 *
 * @example
 * ```js
 * import { interfaceAddresses } from 'multiaddr-kit/node'
 *
 * interfaceAddresses().map(String).includes('/ip4/127.0.0.1') // → true
 * ```
 */
export function interfaceAddresses(): Multiaddr[] {
  return Object.entries(networkInterfaces()).flatMap(([name, entries = []]) =>
    entries.map(({ address, scopeid }) => {
      // Windows accepts a zone only as a number.
      const zone = process.platform === 'win32' ? scopeid : name
      return Multiaddr.from(unmappedIpComponents(scopeid ? `${address}%${zone}` : address))
    }),
  )
}
