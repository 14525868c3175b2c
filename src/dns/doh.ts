import { BASE64, BASE64URL, encode, pad } from '../encodings/bases.js'
import { type Packed, pack } from '../encodings/packed.js'
import { percentDecode } from '../encodings/percent.js'
import { MultiaddrError } from '../errors.js'
import { tryUrl } from '../net/host.js'
import type { Resolver } from './lookups.js'
import { malformed } from './wire.js'
import { wireResolver } from './wire-resolver.js'

const HTTP_VERSION_NOT_SUPPORTED = 505

const TIMEOUT_MS = 10_000
const MAX_MESSAGE_BYTES = 65535

/**
 * Creates a resolver that queries the DNS-over-HTTPS (RFC 8484) server at `url`. Credentials in the URL are sent as HTTP
 * basic authentication, and never appear in an error. A look-up times out after 10 seconds.
 *
 * It uses `fetch`, so before Node 26 it cannot reach a server that needs HTTP/2.
 *
 * @example
 * ```js
 * import { dohResolver, resolve } from 'multiaddr-kit/dns'
 *
 * const resolver = dohResolver('https://dns.example/dns-query')
 * // This address has no name, so no request is sent. A /dns or /dnsaddr address would be looked up.
 * await resolve('/ip4/192.0.2.1/tcp/4001', { resolver }) // → [/ip4/192.0.2.1/tcp/4001]
 * ```
 */
export function dohResolver(url: string | URL): Resolver {
  const server = tryUrl(String(url))
  if (server?.protocol !== 'https:' && server?.protocol !== 'http:') {
    throw new MultiaddrError(
      'invalid-input',
      "expected a DNS-over-HTTPS server's URL, such as https://example.com/dns-query",
    )
  }
  const headers = { accept: 'application/dns-message', ...authorizationFor(server) }
  // `fetch` refuses a URL with credentials, in a message that quotes them.
  server.username = ''
  server.password = ''

  return wireResolver((query, signal) => {
    const request = new URL(server)
    request.searchParams.set('dns', encode(BASE64URL, query))
    return fetchMessage(request, headers, signal)
  })
}

function authorizationFor({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {}
  const credentials = [username, password].map((escaped) => percentDecode(escaped) ?? escaped).join(':')
  return { authorization: `Basic ${pad(encode(BASE64, credentials), 4)}` }
}

async function fetchMessage(url: URL, headers: Record<string, string>, signal?: AbortSignal): Promise<Packed> {
  // `AbortSignal.any` is missing in some of the supported browsers.
  const request = new AbortController()
  signal?.addEventListener('abort', () => request.abort())
  const timer = setTimeout(() => request.abort(new DOMException('no answer in time', 'TimeoutError')), TIMEOUT_MS)
  try {
    const response = await fetch(url, { headers, signal: request.signal })
    if (!response.ok) throw httpError(response.status)
    return response.body ? await readMessage(response.body.getReader()) : ''
  } finally {
    clearTimeout(timer)
    request.abort() // drops a body that was not read to its end
  }
}

function httpError(status: number): MultiaddrError {
  const hint =
    status === HTTP_VERSION_NOT_SUPPORTED
      ? '. It probably needs HTTP/2, which fetch does not use before Node 26: upgrade Node, or choose another server'
      : ''
  return new MultiaddrError('dns-failed', `the server answered with HTTP ${status}${hint}`)
}

async function readMessage(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<Packed> {
  let message = ''
  while (true) {
    const { done, value } = await reader.read()
    if (done) return message
    if (message.length + value.length > MAX_MESSAGE_BYTES) throw malformed()
    message += pack(value)
  }
}
