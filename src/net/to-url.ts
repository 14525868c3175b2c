import { percentEncoder } from '../encodings/percent.js'
import { encodeUtf8 } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { oneOf, optional, pattern } from '../match/pattern.js'
import { pathAndPeer } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { classOf, isInstance } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Http, Https, Tls, Ws, Wss } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Tcp, Udp } from '../protocols/port.js'
import { asciiHostname, ipComponents } from './host.js'

const host = oneOf(Ip4, Ip6, Dns, Dns4, Dns6)
const peer = optional(P2p)
const UNIX = pattern(Unix, peer)
const SOCKET = pattern(host, oneOf(Tcp, Udp), peer)
const WEB = pattern(
  host,
  optional(Tcp),
  oneOf(Https, Wss, pattern(optional(pattern(Tls, optional(Sni))), optional(oneOf(Http, Ws)))),
  pathAndPeer,
)

/**
 * The URL of an HTTP, WebSocket, TCP, UDP or Unix address. Its host is the `sni` name where there is one,
 * and a peer id is left out. With `assumeHttp`, bare TCP counts as HTTP, and as HTTPS on port 443 or with `tls`.
 */
export function toUrl(address: AddressLike, options: { assumeHttp?: boolean } = {}): URL {
  const parsed = Multiaddr.from(address)
  const [unix] = UNIX.match(parsed) ?? []
  if (unix) {
    if (!unix.path.startsWith('/')) refuse('an absolute path for a URL', unix.path, 'unsupported')
    return new URL(`unix://${urlPath(unix.path, percentEncoder(/[\w.~/-]/))}`)
  }

  const [server, tcp] = WEB.match(parsed) ?? []
  const scheme = server && webScheme(parsed, options.assumeHttp)
  if (server && scheme) {
    const authority = urlHost((parsed.first(Sni) ?? server).writeText()) + (tcp ? `:${tcp.port}` : '')
    // The path is already as it goes on the wire, so its own escapes stay.
    return new URL(
      `${scheme}://${authority}${urlPath(`/${parsed.first(HttpPath)?.path ?? ''}`, percentEncoder(/(?![?#\\])[!-~]/))}`,
    )
  }

  const [target, port] =
    SOCKET.match(parsed) ??
    refuse('a direct HTTP, WebSocket, TCP, UDP or Unix address without a zone', parsed.toString(), 'unsupported')
  return new URL(`${classOf(port).prefix}://${urlHost(target.writeText())}:${port.port}`)
}

function webScheme(address: Multiaddr, assumeHttp?: boolean): string | undefined {
  const named = [Http, Https, Ws, Wss].find((protocol) => address.has(protocol))?.prefix
  if (named) return address.has(Tls) ? `${named}s` : named
  const port = address.first(Tcp)?.port
  if (!assumeHttp || port === undefined) return undefined
  return port === 443 || address.has(Tls) ? 'https' : 'http'
}

function urlHost(text: string): string {
  const [ip, zoned] = ipComponents(text) ?? []
  if (ip && !zoned) return isInstance(ip, Ip6) ? `[${ip.address}]` : text
  const name = text.includes('*') ? undefined : asciiHostname(text)
  return name ?? refuse('a host name that a URL reads as that name', text)
}

function urlPath(path: string, encode: (packed: string) => string): string {
  const encoded = encode(encodeUtf8(path) as string)
  const isRewritten = /\/(\.|%2e){1,2}(\/|$)/i.test(encoded)
  return isRewritten ? refuse('a path without "." or ".." segments, which a URL would remove', path) : encoded
}
