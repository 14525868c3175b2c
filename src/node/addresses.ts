import type net from 'node:net'
import { networkInterfaces } from 'node:os'
import tls from 'node:tls'
import { printMappedIp4 } from '../encodings/ip.js'
import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { ipComponents, parseIp } from '../net/host.js'
import type { Protocol } from '../protocols/contract.js'
import { Tls } from '../protocols/flags.js'
import { Tcp } from '../protocols/port.js'

/** A server on both families sees an IPv4 client in its mapped form, which nobody else calls it by. */
function hostOf(ip: string): Protocol[] {
  const bytes = parseIp(ip)
  const plain = printMappedIp4(bytes) ?? ip
  return ipComponents(plain) ?? refuse('an IP address', ip)
}

/**
 * The two ends of a connected TCP socket, with `/tls` if it speaks that.
 * A Unix socket is refused, since Node does not tell its path, and so is one that is not connected.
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
    return Multiaddr.from([...hostOf(ip), new Tcp(port), ...layers])
  }
  return { local: endAt(socket.localAddress, socket.localPort), remote: endAt(socket.remoteAddress, socket.remotePort) }
}

/** This machine's IP addresses, loopback included. A link-local IPv6 address has its `ip6zone`. */
export function interfaceAddresses(): Multiaddr[] {
  return Object.entries(networkInterfaces()).flatMap(([name, entries = []]) =>
    entries.map(({ address, scopeid }) => {
      // Windows knows a zone by its number alone.
      const zone = process.platform === 'win32' ? scopeid : name
      return Multiaddr.from(hostOf(scopeid ? `${address}%${zone}` : address))
    }),
  )
}
