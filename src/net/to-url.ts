import { parseIp4, parseIp6, printIp6 } from '../encodings/ip.js'
import type { Packed } from '../encodings/packed.js'
import { percentEncode } from '../encodings/percent.js'
import { encodeUtf8 } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { classifier, oneOf, optional, type Part, type Pattern, pattern } from '../match/pattern.js'
import { pathAndPeer, tls } from '../match/transport.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Dns, Dns4, Dns6, Sni } from '../protocols/dns.js'
import { Http, Https, Ws, Wss } from '../protocols/flags.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { ParityWs, ParityWss } from '../protocols/parity.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Tcp, Udp } from '../protocols/port.js'
import { optionsOf } from './arguments.js'
import { firstHop, type Hop, type Layer } from './hop.js'
import { asciiHostname } from './host.js'

const host = oneOf(Ip4, Ip6, Dns, Dns4, Dns6)
const peer = optional(P2p)
const web = (...layers: Part[]): Pattern => pattern(host, optional(Tcp), ...layers)

const namedScheme = classifier([
  ['unix', pattern(Unix, peer)],
  ['tcp', pattern(host, Tcp, peer)],
  ['udp', pattern(host, Udp, peer)],
  ['http', web(Http, pathAndPeer)],
  ['https', web(oneOf(Https, pattern(tls, Http)), pathAndPeer)],
  ['ws', web(Ws, pathAndPeer)],
  ['ws', web(ParityWs, peer)],
  ['wss', web(oneOf(Wss, pattern(tls, Ws)), pathAndPeer)],
  ['wss', web(oneOf(ParityWss, pattern(tls, ParityWs)), peer)],
])

const assumedScheme = classifier([
  ['http', pattern(host, Tcp, pathAndPeer)],
  ['https', pattern(host, Tcp, tls, pathAndPeer)],
])

type UrlPart = 'port' | 'sni' | 'path'

const PART_BY_CODE = new Map<number, UrlPart>([
  [Tcp.code, 'port'],
  [Udp.code, 'port'],
  [Sni.code, 'sni'],
  [HttpPath.code, 'path'],
  [ParityWs.code, 'path'],
  [ParityWss.code, 'path'],
])

const UNSAFE_IN_FILE_PATH = /[^\w.~/-]/g
// A request path is already in its wire form, so its own escapes are kept.
const UNSAFE_IN_REQUEST_PATH = /[?#\\]|[^!-~]/g

/**
 * Converts an HTTP, WebSocket, TCP, UDP or Unix address to a URL. The URL's host is the `sni` name if there is one,
 * and a peer id is left out. With `assumeHttp`, bare TCP counts as HTTP, and as HTTPS on port 443 or with `tls`.
 *
 * @example
 * ```js
 * import { toUrl } from 'multiaddr-kit/net'
 *
 * toUrl('/dns/example.com/tcp/443/tls/ws') // → wss://example.com/
 * toUrl('/ip4/192.0.2.1/tcp/5001', { assumeHttp: true }) // → http://192.0.2.1:5001/
 * ```
 */
export function toUrl(address: AddressLike, options: { assumeHttp?: boolean } = {}): URL {
  const parsed = Multiaddr.from(address)
  const assumed = optionsOf(options).assumeHttp ? assumedScheme(parsed) : undefined
  const scheme = assumed ?? namedScheme(parsed)
  if (!scheme) {
    refuse('a direct HTTP, WebSocket, TCP, UDP or Unix address without a zone', parsed.toString(), 'unsupported')
  }
  const hop = firstHop(parsed)
  const location = (hop.host as Layer).value
  if (scheme === 'unix') return unixUrl(location)

  const { port, sni, path } = partsAfterHost(hop)
  const hostname = sni === undefined ? urlHost(location) : serverName(sni)
  const authority = port === undefined ? hostname : `${hostname}:${port}`
  return new URL(`${assumed && port === '443' ? 'https' : scheme}://${authority}${requestPath(path)}`)
}

function partsAfterHost(hop: Hop): Partial<Record<UrlPart, string>> {
  const parts: Partial<Record<UrlPart, string>> = {}
  for (let layer = hop.after(hop.host); layer; layer = hop.after(layer)) {
    const part = PART_BY_CODE.get(layer.code)
    if (part) parts[part] = layer.value
  }
  return parts
}

function unixUrl(path: string): URL {
  if (!path.startsWith('/')) refuse('an absolute path for a URL', path, 'unsupported')
  return new URL(`unix://${urlPath(path, UNSAFE_IN_FILE_PATH)}`)
}

function urlHost(text: string): string {
  if (parseIp4(text)) return text
  const ip6 = text.includes(':') && parseIp6(text)
  if (ip6) return `[${printIp6(ip6, 0)}]`
  return urlName(text) ?? refuse('a host name that cannot be misread in a URL', text)
}

/** An IP address here would be dialled instead of the host whose scope was checked. RFC 6066 forbids one. */
function serverName(text: string): string {
  return urlName(text) ?? refuse('an sni name that is not an IP address and cannot be misread in a URL', text)
}

// Browsers differ on whether they escape a "*".
const urlName = (text: string): string | undefined => (text.includes('*') ? undefined : asciiHostname(text))

function requestPath(path: string | undefined): string {
  if (path === undefined) return ''
  return urlPath(path.startsWith('/') ? path : `/${path}`, UNSAFE_IN_REQUEST_PATH)
}

function urlPath(path: string, unsafe: RegExp): string {
  const encoded = percentEncode(encodeUtf8(path) as Packed, unsafe)
  const hasDotSegment = /\/(\.|%2e){1,2}(\/|$)/i.test(encoded)
  return hasDotSegment ? refuse('a path without "." or ".." segments, which a URL would remove', path) : encoded
}
