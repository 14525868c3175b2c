import { isIP } from 'node:net'
import { printMappedIp4 } from '../encodings/ip.js'
import type { NodeRecord } from '../enr/record.js'
import { refuse } from '../errors.js'
import { type Transport, transportOf } from '../match/transport.js'
import type { Multiaddr } from '../multiaddr.js'
import { firstHop, type Layer } from '../net/hop.js'
import { toSocketOptions } from '../net/socket.js'
import { toUrl } from '../net/to-url.js'
import { Ip6Zone } from '../protocols/ip.js'
import { Unix } from '../protocols/path.js'

export interface IpPlace {
  readonly host: string
  readonly port: number
  readonly family: 4 | 6
}

/** Everything that decides how an endpoint is dialled. */
export type Route =
  | { readonly transport: 'tcp' | 'quic'; readonly place: IpPlace }
  | { readonly transport: 'web'; readonly place: IpPlace; readonly url: URL }
  | { readonly transport: 'discv5'; readonly place: IpPlace; readonly record: NodeRecord }

type AddressTransport = Exclude<Route['transport'], 'discv5'>

const SUPPORTED = new Map<Transport | undefined, AddressTransport>([
  ['tcp', 'tcp'],
  ['quic-v1', 'quic'],
  ['webtransport', 'quic'],
  ['ws', 'web'],
  ['wss', 'web'],
  ['http', 'web'],
  ['https', 'web'],
])

/** The part of an address that is dialled: all of it, or its relay. */
export const hopOf = (address: Multiaddr): Multiaddr => address.slice(0, firstHop(address).length)

/** Why an address is not probed, whatever its names resolve to. */
export function reasonToSkip(address: Multiaddr): string | undefined {
  const hop = hopOf(address)
  const transport = hop.has(Unix) ? 'unix' : transportOf(hop)
  if (SUPPORTED.has(transport) || transport === 'dnsaddr') return undefined
  return transport ? `the probe does not speak ${transport}` : 'the address has no transport to dial'
}

/**
 * The route to `resolved`, which starts with an IP address and has a supported transport. `named` is the same
 * address before the look-up: a web server needs the name to tell its sites apart.
 */
export function routeTo(resolved: Multiaddr, named: Multiaddr): Route {
  const hop = hopOf(resolved)
  const transport = SUPPORTED.get(transportOf(hop)) as AddressTransport
  if (transport !== 'web') return { transport, place: placeOf(hop, (toSocketOptions(hop) as IpPlace).port) }

  const url = toUrl(hopOf(named).slice(hop.has(Ip6Zone) ? 1 : 0))
  return { transport, place: placeOf(hop, Number(url.port || (isSecure(url) ? 443 : 80))), url }
}

/** The route to one of the `discovery` endpoints of a record. */
export function discoveryRouteTo(address: Multiaddr, record: NodeRecord): Route {
  return { transport: 'discv5', place: placeOf(address, (toSocketOptions(address) as IpPlace).port), record }
}

/** Routes with equal keys share one dial. */
export function keyOfRoute(route: Route): string {
  if (route.transport !== 'discv5') return JSON.stringify(route)
  // The names of a record's entries decide which variant of discv5 is spoken.
  const { nodeId, entries } = route.record
  return JSON.stringify({ ...route, record: [nodeId, ...entries.keys()] })
}

export const isSecure = (url: URL): boolean => url.protocol === 'wss:' || url.protocol === 'https:'

function placeOf(address: Multiaddr, port: number): IpPlace {
  const { zone, host } = firstHop(address)
  const { bytes, value } = host as Layer
  // An IPv4-mapped address is the same host as the plain one.
  const ip4 = bytes.length === 4 ? value : printMappedIp4(bytes)
  if (ip4) return { host: ip4, port, family: 4 }
  const zoned = zone === undefined ? value : `${value}%${zone}`
  // Node looks up any host that it does not recognise as an IP address, which would bypass the scope guard.
  return isIP(zoned) ? { host: zoned, port, family: 6 } : refuse('a zone that Node can dial', zone)
}
