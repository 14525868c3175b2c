import { parseIp4, parseIp6 } from '../encodings/ip.js'
import { refuse } from '../errors.js'
import { Dns } from '../protocols/dns.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'

export function tryUrl(text: string): URL | undefined {
  try {
    return new URL(text)
  } catch {
    return undefined
  }
}

/**
 * A name as `URL` and resolvers see it: in lower-case ASCII. Undefined if they would see anything but
 * that one name, as with `me@other.example`, or with `2130706433`, which they read as 127.0.0.1.
 */
export function asciiHostname(name: string): string | undefined {
  // No DNS name is this long, and punycode takes quadratic time.
  if (name.length > 1024 || /[\s/\\?#@:%[\]]/.test(name)) return undefined
  const hostname = tryUrl(`http://${name}`)?.hostname
  return hostname && !parseIp4(hostname) ? hostname : undefined
}

/** The components for an IP address, which may have a `%zone`. */
export function ipComponents(text: string): [Ip4 | Ip6] | [Ip6Zone, Ip6] | undefined {
  if (parseIp4(text)) return [new Ip4(text)]
  const [, ip = '', zone] = /^([^%]*)(?:%(.+))?$/.exec(text) ?? []
  if (!parseIp6(ip)) return undefined
  return zone ? [new Ip6Zone(zone), new Ip6(ip)] : [new Ip6(ip)]
}

/** The components for a host as it stands before `:port`: a name, IPv4, or IPv6 in brackets. */
export function hostComponents(host: string): (Ip4 | Ip6 | Ip6Zone | Dns)[] {
  const bracketed = /^\[(.*)\]$/.exec(host)?.[1]
  const isIp6 = host.includes(':')
  const ip = isIp6 === (bracketed !== undefined) ? ipComponents(bracketed ?? host) : undefined
  if (ip) return ip
  return asciiHostname(host)
    ? [new Dns(host)]
    : refuse('a host name, an IPv4 address, or an IPv6 address in brackets', host)
}
