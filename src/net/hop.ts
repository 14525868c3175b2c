import { type ComponentSpan, spanAt } from '../codec/binary.js'
import type { Packed } from '../encodings/packed.js'
import type { Multiaddr } from '../multiaddr.js'
import { isSameProtocol, type ProtocolClass } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr } from '../protocols/dns.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Ip4, Ip6, Ip6Zone } from '../protocols/ip.js'

/** One component, read from its address's bytes without making an instance. */
export class Layer {
  constructor(
    private readonly packed: Packed,
    private readonly span: ComponentSpan,
  ) {}

  is(protocol: ProtocolClass): boolean {
    return isSameProtocol(this.span.entry, protocol)
  }

  get isIp(): boolean {
    return this.is(Ip4) || this.is(Ip6)
  }

  /** Whether this is a name to look up in DNS. */
  get isName(): boolean {
    return this.is(Dns) || this.is(Dns4) || this.is(Dns6) || this.is(Dnsaddr)
  }

  get prefix(): string {
    return this.span.entry.prefix
  }

  get code(): number {
    return this.span.entry.code
  }

  get end(): number {
    return this.span.end
  }

  get bytes(): Packed {
    return this.packed.slice(this.span.valueStart, this.span.end)
  }

  /** The decoded value, as `getComponents` gives it. */
  get value(): string {
    const { entry, valueStart, end } = this.span
    const print = entry.printDecoded ?? entry.print
    return print(this.packed, valueStart, end)
  }
}

/** The part of an address that is dialled: everything before the first `p2p-circuit`. It is read lazily. */
export class Hop {
  readonly zone: string | undefined
  /** The first component after any zone. */
  readonly host: Layer | undefined

  constructor(private readonly address: Multiaddr) {
    const first = this.layerAt(0)
    this.zone = first?.is(Ip6Zone) ? first.value : undefined
    this.host = this.zone === undefined ? first : this.after(first)
  }

  /** The component of the hop that follows this one. */
  after(layer: Layer | undefined): Layer | undefined {
    return layer && this.layerAt(layer.end)
  }

  /** The first component of this protocol after the host. */
  find(protocol: ProtocolClass): Layer | undefined {
    let layer = this.after(this.host)
    while (layer && !layer.is(protocol)) layer = this.after(layer)
    return layer
  }

  /** The number of components up to and including the host. */
  get hostLength(): number {
    return this.zone === undefined ? 1 : 2
  }

  /** The number of components in the hop. */
  get length(): number {
    let count = 0
    for (let layer = this.layerAt(0); layer; layer = this.after(layer)) count++
    return count
  }

  private layerAt(start: number): Layer | undefined {
    const { packed, binding } = this.address
    if (start === packed.length) return undefined
    const layer = new Layer(packed, spanAt(packed, start, binding.registry))
    return layer.is(P2pCircuit) ? undefined : layer
  }
}

export const firstHop = (address: Multiaddr): Hop => new Hop(address)
