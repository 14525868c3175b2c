import type { Multiaddr } from '../multiaddr.js'
import { isInstance, type Protocol, type ProtocolClass } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'

/** Where the first component of any of these protocols is, or -1. */
export function indexOf({ components }: Multiaddr, ...protocols: ProtocolClass[]): number {
  return components.findIndex((component) => protocols.some((protocol) => isInstance(component, protocol)))
}

/** What comes before the first `p2p-circuit`: the part of an address that is dialled. */
export function firstHop(address: Multiaddr): Multiaddr {
  const circuit = indexOf(address, P2pCircuit)
  return circuit < 0 ? address : address.slice(0, circuit)
}

/** The first component, past any zone, and what follows it. */
export function splitHost(address: Multiaddr): {
  zone: string | undefined
  host: Protocol | undefined
  rest: Multiaddr
} {
  const [first, second] = address.components
  const zone = first && isInstance(first, Ip6Zone) ? first.writeText() : undefined
  return { zone, host: zone ? second : first, rest: address.slice(zone ? 2 : 1) }
}

export function isIp(component: Protocol | undefined): component is Ip4 | Ip6 {
  return component !== undefined && (isInstance(component, Ip4) || isInstance(component, Ip6))
}

export function isWildcard(component: Protocol | undefined): component is Ip4 | Ip6 {
  return isIp(component) && component.writeBytes().every((byte) => byte === 0)
}
