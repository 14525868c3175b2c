import type { Span } from '../codec/binary.js'
import type { Packed } from '../encodings/packed.js'
import { type Multiaddr, spansIn } from '../multiaddr.js'
import { isSameProtocol, type ProtocolClass } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'

/** One component, read from its address's bytes without making an instance. */
export class Layer {
  constructor(
    private readonly packed: Packed,
    private readonly span: Span,
  ) {}

  is(protocol: ProtocolClass): boolean {
    return isSameProtocol(this.span.entry, protocol)
  }

  get isIp(): boolean {
    return this.is(Ip4) || this.is(Ip6)
  }

  get bytes(): Packed {
    return this.packed.slice(this.span.valueStart, this.span.end)
  }

  get text(): string {
    return this.span.entry.print(this.packed, this.span.valueStart, this.span.end)
  }
}

/** The part of an address that is dialled: what comes before the first `p2p-circuit`. */
export interface Hop {
  readonly zone: string | undefined
  /** The first component, past any zone. */
  readonly host: Layer | undefined
  /** The components after the host. */
  readonly layers: Layer[]
  /** How many components the hop has in all. */
  readonly length: number
}

export function firstHop(address: Multiaddr): Hop {
  let zone: string | undefined
  let host: Layer | undefined
  const layers: Layer[] = []
  let length = 0
  for (const span of spansIn(address)) {
    const layer = new Layer(address.packed, span)
    if (layer.is(P2pCircuit)) break
    if (length === 0 && layer.is(Ip6Zone)) zone = layer.text
    else if (host) layers.push(layer)
    else host = layer
    length++
  }
  return { zone, host, layers, length }
}
