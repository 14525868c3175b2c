import { MultiaddrError, refuse } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import type { Protocol } from '../protocols/contract.js'
import { Http, Tls, Ws } from '../protocols/flags.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { Tcp } from '../protocols/port.js'
import { hostComponents, tryUrl } from './host.js'
import { fromHostPort } from './socket.js'

const WEB: Record<string, { port: number; layers: Protocol[] }> = {
  'http:': { port: 80, layers: [new Http()] },
  'https:': { port: 443, layers: [new Tls(), new Http()] },
  'ws:': { port: 80, layers: [new Ws()] },
  'wss:': { port: 443, layers: [new Tls(), new Ws()] },
}

// No address has a longer URL, and the parser's punycode takes quadratic time.
const MAX_LENGTH = 16384

/** The address of an http, https, ws, wss, tcp, udp or unix URL. Credentials, a query or a fragment are refused. */
export function fromUrl(url: string | URL): Multiaddr {
  const { protocol, hostname, port, pathname } = parse(url)
  const web = WEB[protocol]
  if (web) {
    const path = pathname === '/' ? [] : [new HttpPath(pathname.slice(1))]
    return Multiaddr.from([
      ...hostComponents(hostname),
      new Tcp(port ? Number(port) : web.port),
      ...web.layers,
      ...path,
    ])
  }
  if (protocol === 'unix:') {
    if (hostname || !pathname.startsWith('/')) refuse('unix:// and an absolute path', hostname + pathname)
    return Multiaddr.from([Unix.readText(pathname)])
  }
  if (protocol !== 'tcp:' && protocol !== 'udp:') {
    refuse('an http, https, ws, wss, tcp, udp or unix URL', protocol, 'unsupported')
  }
  if (pathname.length > 1) refuse(`no path in a ${protocol}// URL`, pathname, 'unsupported')
  // `URL` percent-encodes the host of a scheme that it does not know.
  const host = hostname.includes('%') ? Unix.readText(hostname).path : hostname
  return fromHostPort(port ? `${host}:${port}` : host, protocol === 'tcp:' ? 'tcp' : 'udp')
}

/** No message here quotes the URL, which may hold a password or a token. */
function parse(input: string | URL): URL {
  if (typeof input !== 'string' && !(input instanceof URL)) refuse('a URL', input, 'invalid-input')
  const text = String(input)
  if (text.length > MAX_LENGTH) refuse(`a URL of at most ${MAX_LENGTH} characters`, text.length, 'too-large')
  const url = tryUrl(text)
  if (!url) throw new MultiaddrError('invalid-input', 'expected a URL such as https://example.com')
  const lost = url.username || url.password ? 'credentials' : /[?#]/.test(url.href) && 'query or fragment'
  if (lost) throw new MultiaddrError('unsupported', `an address cannot carry the URL's ${lost}`)
  return url
}
