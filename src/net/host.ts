import { parseIp4, parseIp6 } from '../encodings/ip.js'
import type { Packed } from '../encodings/packed.js'
import { isAscii } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { Dns, Dns4, Dns6 } from '../protocols/dns.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'

// No DNS name is this long, and punycode takes quadratic time.
const MAX_NAME_LENGTH = 1024

// Lower-case ASCII whose last label starts with a letter. Unless it has punycode, `URL` leaves such a name as it is.
const PLAIN_NAME = /^([a-z\d-]+\.)*[a-z][a-z\d-]*$/

export function tryUrl(text: string): URL | undefined {
  try {
    return new URL(text)
  } catch {
    return undefined
  }
}

/**
 * A name in the lower-case ASCII form that `URL` and resolvers use. Undefined if they would read the name as something
 * else: they read `me@other.example` as a user and a host, and `2130706433` as 127.0.0.1.
 */
export function asciiHostname(name: string): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined
  if (PLAIN_NAME.test(name) && !name.includes('xn--')) return name
  if (/[\s/\\?#@:%[\]]/.test(name)) return undefined
  const hostname = tryUrl(`http://${name}`)?.hostname
  return hostname && !parseIp4(hostname) ? hostname : undefined
}

export const withoutTrailingDot = (name: string): string =>
  name.length > 1 && name.endsWith('.') ? name.slice(0, -1) : name

/** A TLS server name as RFC 6066 requires: in ASCII and without a trailing dot. Undefined for an IP address. */
export function serverNameOf(host: string): string | undefined {
  const name = withoutTrailingDot(host)
  if (parseIp(name)) return undefined
  if (isAscii(name)) return name
  return withoutTrailingDot(asciiHostname(name) ?? refuse('a server name that has an ASCII form', host))
}

/** An IPv6 address and the zone after its "%". A "%" with nothing after it stays, and so makes the address invalid. */
function splitZone(text: string): [ip: string, zone?: string] {
  const percent = text.indexOf('%')
  return percent < 0 || percent === text.length - 1 ? [text] : [text.slice(0, percent), text.slice(percent + 1)]
}

/** The bytes of an IP address, which may have a `%zone`. */
export function parseIp(text: string): Packed | undefined {
  return text.includes(':') ? parseIp6(splitZone(text)[0]) : parseIp4(text)
}

/** The components for an IP address, which may have a `%zone`. */
export function ipComponents(text: string): [Ip4 | Ip6] | [Ip6Zone, Ip6] | undefined {
  const bytes = parseIp(text)
  if (!bytes) return undefined
  if (bytes.length === Ip4.size) return [new Ip4(text)]
  const [ip, zone] = splitZone(text)
  return zone ? [new Ip6Zone(zone), new Ip6(ip)] : [new Ip6(ip)]
}

export type NameProtocol = typeof Dns | typeof Dns4 | typeof Dns6

export function nameProtocolFor(family: unknown): NameProtocol {
  if (family === undefined) return Dns
  if (family === 4) return Dns4
  return family === 6 ? Dns6 : refuse('the family 4 or 6', family, 'invalid-input')
}

export const isBracketed = (host: string): boolean => host.startsWith('[') && host.endsWith(']')

/** The components for a host as it is written before `:port`: a name, IPv4, or IPv6 in brackets. */
export function hostComponents(host: string, Name: NameProtocol = Dns): (Ip4 | Ip6 | Ip6Zone | Dns)[] {
  const bare = isBracketed(host) ? host.slice(1, -1) : host
  const needsBrackets = bare.includes(':')
  const ip = isBracketed(host) === needsBrackets ? ipComponents(bare) : undefined
  if (ip) return ip
  if (!asciiHostname(host)) refuse('a host name, an IPv4 address, or an IPv6 address in brackets', host)
  return [new Name(host)]
}

/** The components for a host that is given without a port, so that IPv6 needs no brackets. */
export function bareHostComponents(host: string, Name: NameProtocol = Dns): (Ip4 | Ip6 | Ip6Zone | Dns)[] {
  const ip = ipComponents(isBracketed(host) && host.includes(':') ? host.slice(1, -1) : host)
  if (ip) return ip
  return asciiHostname(host) ? [new Name(host)] : refuse('a host name or an IP address', host)
}
