import { type Packed, unpack } from '../encodings/packed.js'
import { decodeUtf8 } from '../encodings/utf8.js'
import { MultiaddrError, refuse } from '../errors.js'
import { asciiHostname, withoutTrailingDot } from '../net/host.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { abortable, type Resolver } from './lookups.js'
import { decodeResponse, encodeQuery, splitStrings } from './wire.js'

const A = 1
const TXT = 16
const AAAA = 28
const NO_ERROR = 0
const NO_SUCH_NAME = 3

const STATUS_NAMES: Record<number, string> = { 1: 'FORMERR', 2: 'SERVFAIL', 4: 'NOTIMP', 5: 'REFUSED' }

/** A resolver on top of any transport. `exchange` sends one DNS query, and returns the response. */
export function wireResolver(exchange: (query: Packed, signal: AbortSignal | undefined) => Promise<Packed>): Resolver {
  const lookupOf = <T>(type: number, read: (data: Packed) => T): ((name: string) => Promise<T[]>) =>
    abortable(async (name, signal) => {
      const { status, answers } = decodeResponse(await exchange(encodeQuery(labelsOf(name), type), signal), type)
      if (status === NO_ERROR || status === NO_SUCH_NAME) return answers.map(read)
      const statusName = status in STATUS_NAMES ? ` (${STATUS_NAMES[status]})` : ''
      throw new MultiaddrError('dns-failed', `the server answered with DNS error ${status}${statusName}`)
    })

  return {
    resolve4: lookupOf(A, (data) => Ip4.readBytes(unpack(data)).address),
    resolve6: lookupOf(AAAA, (data) => Ip6.readBytes(unpack(data)).address),
    // Joined before it is decoded, since a split may fall inside a character.
    resolveTxt: lookupOf(TXT, (data) => [decodeUtf8(splitStrings(data).join(''))]),
  }
}

function labelsOf(name: string): string[] {
  const ascii = withoutTrailingDot(asciiHostname(name) ?? '')
  const labels = ascii.split('.')
  const fits = ascii.length <= 253 && labels.every((label) => label !== '' && label.length <= 63)
  return fits ? labels : refuse('a DNS name', name)
}
