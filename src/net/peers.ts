import { isMultiaddr } from '../compat/brand.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr, spansIn } from '../multiaddr.js'
import { isSameProtocol, type ProtocolClass } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { P2p } from '../protocols/peer.js'

const componentOf = (peer: string | P2p): P2p => (peer instanceof P2p ? peer : new P2p(peer))

/** The addresses before and after the last component of this protocol. */
function splitAtLast(address: Multiaddr, protocol: ProtocolClass): [before: Multiaddr, after: Multiaddr] | undefined {
  const index = spansIn(address).findLastIndex(({ entry }) => isSameProtocol(entry, protocol))
  return index < 0 ? undefined : [address.slice(0, index), address.slice(index + 1)]
}

/**
 * Builds the address that reaches a peer through a relay.
 *
 * @param relay The relay's address. It must include the relay's peer id, and may already end in `/p2p-circuit`.
 * @param target A peer id, or a `Multiaddr` to put after `/p2p-circuit`, such as the `target` from {@link splitRelay}.
 * A string is always read as a peer id.
 *
 * @example
 * ```js
 * import { viaRelay } from 'multiaddr-kit/net'
 *
 * const relay = '/ip4/192.0.2.1/tcp/4001/p2p/QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * const peer = '12D3KooWMPm5tc8Wi1s719poRMPSYZyg86xxVSeQcxw3XkQddiRF'
 * viaRelay(relay, peer).toString() === `${relay}/p2p-circuit/p2p/${peer}` // → true
 * ```
 */
export function viaRelay(relay: AddressLike, target: string | P2p | Multiaddr): Multiaddr {
  const parsed = Multiaddr.from(relay)
  const hop = parsed.endsWith([new P2pCircuit()]) ? parsed.slice(0, -1) : parsed
  if (!hop.peerId) refuse("a relay's address with its /p2p/ peer id", parsed.toString())
  return hop.encapsulate([new P2pCircuit()]).encapsulate(isMultiaddr(target) ? target : [componentOf(target)])
}

/**
 * Splits a relayed address at its last `/p2p-circuit`. Returns undefined for a direct address.
 * It is the inverse of {@link viaRelay}. If nothing follows `/p2p-circuit`, `target` is the empty address.
 *
 * @example
 * ```js
 * import { splitRelay } from 'multiaddr-kit/net'
 *
 * const relay = '/ip4/192.0.2.1/tcp/4001/p2p/QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * const parts = splitRelay(`${relay}/p2p-circuit/webrtc`)
 * parts.relay.toString() === relay // → true
 * parts.target // → /webrtc
 * splitRelay(relay) // → undefined
 * ```
 */
export function splitRelay(address: AddressLike): { relay: Multiaddr; target: Multiaddr } | undefined {
  const parts = splitAtLast(Multiaddr.from(address), P2pCircuit)
  return parts && { relay: parts[0], target: parts[1] }
}

/**
 * Appends `/p2p/` and this id, unless the address already has this `peerId`.
 * Throws if the address belongs to another peer. A relay's id does not count as the address's `peerId`.
 *
 * @example
 * ```js
 * import { withPeerId } from 'multiaddr-kit/net'
 *
 * const id = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * const address = withPeerId('/ip4/192.0.2.1/tcp/4001', id)
 * address.peerId === id // → true
 * withPeerId(address, id).equals(address) // → true
 * ```
 */
export function withPeerId(address: AddressLike, id: string | P2p): Multiaddr {
  const parsed = Multiaddr.from(address)
  const peer = componentOf(id)
  const { peerId } = parsed
  if (peerId === undefined) return parsed.encapsulate([peer])
  return peerId === peer.writeText() ? parsed : refuse(`an address of the peer ${peer.writeText()}`, peerId)
}

/**
 * Removes the one `/p2p/` component that `peerId` reports. A relay's id stays, and so does whatever follows the removed
 * component. An address without a `peerId` is returned unchanged.
 *
 * @example
 * ```js
 * import { withoutPeerId } from 'multiaddr-kit/net'
 *
 * const address = '/ip4/192.0.2.1/tcp/4001/p2p/QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * withoutPeerId(address) // → /ip4/192.0.2.1/tcp/4001
 *
 * const circuit = `${address}/p2p-circuit` // here the id is the relay's
 * withoutPeerId(circuit).toString() === circuit // → true
 * ```
 */
export function withoutPeerId(address: AddressLike): Multiaddr {
  const parsed = Multiaddr.from(address)
  const parts = parsed.peerId === undefined ? undefined : splitAtLast(parsed, P2p)
  return parts ? parts[0].encapsulate(parts[1]) : parsed
}
