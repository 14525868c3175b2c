import { BASE64URL, encode } from '../encodings/bases.js'
import { type Packed, pack, unpack } from '../encodings/packed.js'
import { decodeUtf8 } from '../encodings/utf8.js'
import { MultiaddrError, refuse } from '../errors.js'
import { asciiHostname, tryUrl } from '../net/host.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import type { Resolver } from './lookups.js'
import { decodeResponse, encodeQuery, malformed, splitStrings } from './wire.js'

const A = 1
const TXT = 16
const AAAA = 28
const NO_ERROR = 0
const NO_SUCH_NAME = 3

const TIMEOUT_MS = 10_000
const MAX_MESSAGE_BYTES = 65535

/** A resolver that asks the DNS-over-HTTPS (RFC 8484) server at `url`. A look-up gives up after 10 seconds. */
export function dohResolver(url: string | URL): Resolver {
  const server = tryUrl(String(url))
  if (!server || !/^https?:$/.test(server.protocol)) refuse("a DNS-over-HTTPS server's URL", url, 'invalid-input')

  const ask = async (name: string, type: number): Promise<Packed[]> => {
    const request = new URL(server)
    request.searchParams.set('dns', encode(BASE64URL, encodeQuery(labelsOf(name), type)))
    const { status, answers } = decodeResponse(await fetchMessage(request), type)
    if (status === NO_ERROR || status === NO_SUCH_NAME) return answers
    throw new MultiaddrError('dns-failed', `the server answered with DNS error ${status}`)
  }

  return {
    resolve4: async (name) => (await ask(name, A)).map((data) => Ip4.readBytes(unpack(data)).address),
    resolve6: async (name) => (await ask(name, AAAA)).map((data) => Ip6.readBytes(unpack(data)).address),
    // Joined before it is decoded, since a split may fall inside a character.
    resolveTxt: async (name) => (await ask(name, TXT)).map((data) => [decodeUtf8(splitStrings(data).join(''))]),
  }
}

function labelsOf(name: string): string[] {
  const ascii = asciiHostname(name)?.replace(/\.$/, '') ?? ''
  const labels = ascii.split('.')
  const fits = ascii.length <= 253 && labels.every((label) => label && label.length <= 63)
  return fits ? labels : refuse('a DNS name', name)
}

async function fetchMessage(url: URL): Promise<Packed> {
  const headers = { accept: 'application/dns-message' }
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) })
  const reader = response.body?.getReader()
  try {
    if (!response.ok) throw new MultiaddrError('dns-failed', `the server answered with HTTP ${response.status}`)
    let message = ''
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      if (message.length + chunk.value.length > MAX_MESSAGE_BYTES) throw malformed()
      message += pack(chunk.value)
    }
    return message
  } finally {
    await reader?.cancel()
  }
}
