import { percentDecode } from '../encodings/percent.js'
import { decodeUtf8, isUnprintable } from '../encodings/utf8.js'
import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import type { Protocol } from '../protocols/contract.js'
import { Http, Tls, Ws } from '../protocols/flags.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { Tcp, Udp } from '../protocols/port.js'
import { hostComponents, type NameProtocol, nameProtocolFor, tryUrl } from './host.js'
import { hostPortComponents } from './host-port.js'

const WEB: Record<string, { port: number; layers: Protocol[] }> = {
  'http:': { port: 80, layers: [new Http()] },
  'https:': { port: 443, layers: [new Tls(), new Http()] },
  'ws:': { port: 80, layers: [new Ws()] },
  'wss:': { port: 443, layers: [new Tls(), new Ws()] },
}

// No address has a longer URL, and the URL parser's punycode conversion takes quadratic time.
const MAX_LENGTH = 16384

/**
 * Converts a URL to an address. With `family`, a host name becomes `dns4` or `dns6` instead of `dns`.
 *
 * @example
 * ```js
 * import { fromUrl } from 'multiaddr-kit/net'
 *
 * fromUrl('wss://example.com', { family: 4 }) // → /dns4/example.com/tcp/443/tls/ws
 * ```
 */
export function fromUrl(url: string | URL, options: { family?: 4 | 6 | undefined } | undefined): Multiaddr
/**
 * Converts an http, https, ws, wss, tcp, udp, unix or multiaddr URL to an address.
 * Throws if the URL has credentials, a query or a fragment.
 *
 * @example
 * ```js
 * import { fromUrl } from 'multiaddr-kit/net'
 *
 * fromUrl('wss://example.com/chat') // → /dns/example.com/tcp/443/tls/ws/http-path/chat
 * ```
 */
export function fromUrl(url: string | URL): Multiaddr
export function fromUrl(input: string | URL, options?: { family?: 4 | 6 | undefined }): Multiaddr {
  const url = parse(input)
  const Name = nameProtocolFor(options?.family)
  switch (url.protocol) {
    case 'multiaddr:':
      return Multiaddr.from(addressText(String(input)))
    case 'unix:':
      return Multiaddr.from(unixComponents(url))
    case 'tcp:':
      return Multiaddr.from(socketComponents(url, Tcp, Name))
    case 'udp:':
      return Multiaddr.from(socketComponents(url, Udp, Name))
    default:
      return Multiaddr.from(webComponents(url, Name))
  }
}

/** No message here quotes the URL, which may hold a password or a token. */
function parse(input: string | URL): URL {
  if (typeof input !== 'string' && !(input instanceof URL)) refuse('a URL', input, 'invalid-input')
  const text = String(input)
  if (text.length > MAX_LENGTH) refuse(`a URL of at most ${MAX_LENGTH} characters`, text.length, 'too-large')
  const url = tryUrl(text)
  if (!url) throw new MultiaddrError('invalid-input', 'expected a URL such as https://example.com')
  const cannotHold = (part: string): Error =>
    new MultiaddrError('unsupported', `an address cannot contain the URL's ${part}`)
  if (url.username || url.password) throw cannotHold('credentials')
  // An empty query or fragment is visible only in `href`.
  if (/[?#]/.test(url.href)) throw cannotHold('query or fragment')
  return url
}

/** The address in a `multiaddr:` URL (libp2p's HTTP specification). It is read raw, because `URL` would drop "..". */
function addressText(url: string): string {
  const text = url.slice(url.indexOf(':') + 1).trimEnd()
  if (!text.startsWith('/')) throw new MultiaddrError('invalid-input', 'expected an address after "multiaddr:"')
  // A URL escapes non-ASCII characters. That is harmless in a path, but would turn a host name into a different name.
  return text.replace(/(%[89a-f][\da-f])+/gi, (escaped) => {
    const decoded = decodeUtf8(percentDecode(escaped) as string)
    return isUnprintable(decoded) ? escaped : decoded
  })
}

function unixComponents({ hostname, pathname }: URL): Protocol[] {
  if (hostname || !pathname.startsWith('/')) refuse('unix:// and an absolute path', hostname + pathname)
  return [Unix.readText(pathname)]
}

function socketComponents(url: URL, Port: typeof Tcp | typeof Udp, Name: NameProtocol): Protocol[] {
  const { protocol, hostname, port, pathname } = url
  if (pathname.length > 1) refuse(`no path in a ${protocol}// URL`, pathname, 'unsupported')
  // `URL` percent-encodes the host of a scheme that it does not know.
  const host = decodeUtf8(percentDecode(hostname) ?? hostname)
  return hostPortComponents(port ? `${host}:${port}` : host, Port, Name)
}

function webComponents({ protocol, hostname, port, pathname }: URL, Name: NameProtocol): Protocol[] {
  const web =
    WEB[protocol] ?? refuse('an http, https, ws, wss, tcp, udp, unix or multiaddr URL', protocol, 'unsupported')
  const path = pathname === '/' ? [] : [new HttpPath(pathname.slice(1))]
  return [...hostComponents(hostname, Name), new Tcp(port ? Number(port) : web.port), ...web.layers, ...path]
}
