import { isIP } from 'node:net'
import { printMappedIp4 } from '../encodings/ip.js'
import { refuse } from '../errors.js'
import { type Transport, transportOf } from '../match/transport.js'
import type { Multiaddr } from '../multiaddr.js'
import { firstHop, type Layer } from '../net/hop.js'
import { toSocketOptions } from '../net/socket.js'
import { toUrl } from '../net/to-url.js'
import { Ip6Zone } from '../protocols/ip.js'
import { Unix } from '../protocols/path.js'
import { ProbeFailure } from './result.js'

export interface IpPlace {
  readonly host: string
  readonly port: number
  readonly family: 4 | 6
}

/** All that decides how an endpoint is dialled. Addresses with equal routes are one endpoint. */
export type Route =
  | { readonly transport: 'tcp' | 'quic'; readonly place: IpPlace }
  | { readonly transport: 'web'; readonly place: IpPlace; readonly url: URL }

const SPOKEN = new Map<Transport | undefined, Route['transport']>([
  ['tcp', 'tcp'],
  ['quic-v1', 'quic'],
  ['webtransport', 'quic'],
  ['ws', 'web'],
  ['wss', 'web'],
  ['http', 'web'],
  ['https', 'web'],
])

/** What is dialled: the address, or its relay. */
export const hopOf = (address: Multiaddr): Multiaddr => address.slice(0, firstHop(address).length)

/** Why an address is not probed, whatever its names resolve to. */
export function refusalOfTransport(address: Multiaddr): ProbeFailure | undefined {
  const hop = hopOf(address)
  const transport = hop.has(Unix) ? 'unix' : transportOf(hop)
  if (SPOKEN.has(transport) || transport === 'dnsaddr') return undefined
  return new ProbeFailure(
    'skipped',
    transport ? `the probe does not speak ${transport}` : 'it names no transport to dial',
  )
}

/**
 * The route to `resolved`, which starts with an IP address and has a transport that is spoken. `named` is the same
 * address before the look-up: a web server needs the name to tell its sites apart.
 */
export function routeTo(resolved: Multiaddr, named: Multiaddr): Route {
  const hop = hopOf(resolved)
  const transport = SPOKEN.get(transportOf(hop)) as Route['transport']
  if (transport !== 'web') return { transport, place: placeOf(hop, (toSocketOptions(hop) as IpPlace).port) }

  const url = toUrl(hopOf(named).slice(hop.has(Ip6Zone) ? 1 : 0))
  return { transport, place: placeOf(hop, Number(url.port || (isSecure(url) ? 443 : 80))), url }
}

export const isSecure = (url: URL): boolean => url.protocol === 'wss:' || url.protocol === 'https:'

function placeOf(address: Multiaddr, port: number): IpPlace {
  const { zone, host } = firstHop(address)
  const { bytes, value } = host as Layer
  // An IPv4-mapped address is the same host as the plain one.
  const ip4 = bytes.length === 4 ? value : printMappedIp4(bytes)
  if (ip4) return { host: ip4, port, family: 4 }
  const zoned = zone === undefined ? value : `${value}%${zone}`
  // Node would look up what it does not take for an IP address, and so get past the guard.
  return isIP(zoned) ? { host: zoned, port, family: 6 } : refuse('a zone that Node can dial', zone)
}
