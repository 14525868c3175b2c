import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { P2pCircuit } from '../protocols/flags.js'
import { P2p } from '../protocols/peer.js'

const componentOf = (peer: string | P2p): P2p => (peer instanceof P2p ? peer : new P2p(peer))

/** The route to `peer` through `relay`, which must name its own peer id and may already end in `/p2p-circuit`. */
export function viaRelay(relay: AddressLike, peer: string | P2p): Multiaddr {
  const parsed = Multiaddr.from(relay)
  const hop = parsed.endsWith([new P2pCircuit()]) ? parsed.slice(0, -1) : parsed
  if (!hop.peerId) refuse("a relay's address with its /p2p/ peer id", parsed.toString())
  return hop.encapsulate([new P2pCircuit(), componentOf(peer)])
}

/**
 * The address with `/p2p/` and this id at its end, unless its `peerId` is that peer already.
 * The address of another peer is refused. A relay's id is not its `peerId`.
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
