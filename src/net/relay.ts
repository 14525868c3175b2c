import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { P2pCircuit } from '../protocols/flags.js'
import { P2p } from '../protocols/peer.js'

/** The route to `peer` through `relay`, which must name its own peer id and may already end in `/p2p-circuit`. */
export function viaRelay(relay: AddressLike, peer: string | P2p): Multiaddr {
  const parsed = Multiaddr.from(relay)
  const hop = parsed.endsWith([new P2pCircuit()]) ? parsed.slice(0, -1) : parsed
  if (!hop.peerId) refuse("a relay's address with its /p2p/ peer id", parsed.toString())
  return hop.encapsulate([new P2pCircuit(), peer instanceof P2p ? peer : new P2p(peer)])
}
