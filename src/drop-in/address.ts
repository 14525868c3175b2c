import type { Binding } from '../binding.js'
import { type ComponentSpan, spansOf } from '../codec/binary.js'
import { type Component, type ComponentInput, convertAddress } from '../codec/components.js'
import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { attempt, Fault, orThrow } from '../errors.js'
import type { AddressLike, Multiaddr as Core, MultiaddrInput } from '../multiaddr.js'
import { isSameProtocol } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { P2p } from '../protocols/peer.js'
import { lastIndexByText } from './find-by-text.js'
import { readAnyBytes } from './read-bytes.js'
import { readAnyComponent } from './read-components.js'
import { readAnyText } from './read-text.js'
import { joined } from './reading.js'
import { hasBytes, hasStandIn, holdsBytes, wireAt, wireOf } from './stand-ins.js'

/** `Multiaddr` as a subclass sees it. Its constructor is private to users. */
export interface CoreClass {
  new (packed: Packed, binding: Binding, text?: string): Core
  readArgument(input: AddressLike, binding: Binding): Core
}

/** Where in `packed` those components lie that version 13 would have the bytes of. */
type ByteRange = readonly [start: number, end: number]
const WHOLE: ByteRange = [0, Infinity]

const LONG_PART = 1024

/** The drop-in's addresses. Their base comes as an argument, because its module loads the default registry first. */
export function extend(Base: CoreClass): CoreClass {
  return class Multiaddr extends Base {
    // A proxy, such as Vue's `reactive` makes, has no private fields. Hence the tests with `in`.
    #encoded: ByteRange | undefined
    #wire: Uint8Array<ArrayBuffer> | undefined
    #components: Component[] | undefined

    static override readArgument(input: AddressLike, binding: Binding): Core {
      const { registry } = binding
      if (typeof input === 'string') {
        const { packed, text } = orThrow(readAnyText(input, registry))
        return new Multiaddr(packed, binding, text)
      }
      if (isBytes(input)) return Multiaddr.#mark(new Multiaddr(orThrow(readAnyBytes(input, registry)), binding), WHOLE)
      if (input instanceof Base) {
        if (input.binding === binding) return input
        const packed = convertAddress(input.packed, input.binding.registry, registry)
        if (!(packed instanceof Fault)) return new Multiaddr(packed, binding)
        if (!(input instanceof Multiaddr)) throw packed.toError()
      }
      const components = typeof (input as Core)?.getComponents === 'function' ? (input as Core).getComponents() : input
      if (!Array.isArray(components) || registry.hasRestTaker) return Base.readArgument(input, binding)
      return Multiaddr.#ofComponents(components, binding)
    }

    static #ofComponents(components: readonly ComponentInput[], binding: Binding): Core {
      const readings = Array.from(components, (component) => orThrow(readAnyComponent(component, binding.registry)))
      let encoded: ByteRange | undefined
      let at = 0
      for (const [index, { packed }] of readings.entries()) {
        if ((components[index] as Component).bytes) encoded = [encoded?.[0] ?? at, at + packed.length]
        at += packed.length
      }
      const { packed, text } = joined(readings)
      return Multiaddr.#mark(new Multiaddr(packed, binding, text), encoded)
    }

    static #encodedIn(address: Core): ByteRange | undefined {
      return #encoded in address ? address.#encoded : undefined
    }

    static #mark(address: Core, encoded: ByteRange | undefined): Core {
      if (#encoded in address && address.#encoded !== encoded) {
        address.#encoded = encoded
        address.#components = undefined
      }
      return address
    }

    static #wireBytesOf(address: Core): Uint8Array<ArrayBuffer> {
      // An array whose buffer was transferred is empty.
      if (#wire in address && address.#wire?.length) return address.#wire
      const bytes = unpack(wireOf(address.packed, address.binding.registry))
      if (#wire in address) address.#wire = bytes
      return bytes
    }

    override get bytes(): Uint8Array<ArrayBuffer> {
      const bytes = hasStandIn(this.packed) ? Multiaddr.#wireBytesOf(this) : super.bytes
      Multiaddr.#mark(this, WHOLE)
      return bytes
    }

    override get peerId(): string | undefined {
      const span = spansIn(this).findLast(({ entry }) => entry.code === P2p.code || entry.code === P2pCircuit.code)
      return span && isSameProtocol(span.entry, P2p)
        ? span.entry.print(this.packed, span.valueStart, span.end)
        : undefined
    }

    override getComponents(): Component[] {
      const encoded = Multiaddr.#encodedIn(this)
      if (!encoded && !hasStandIn(this.packed)) return super.getComponents()
      if (!(#components in this)) return withBytes(super.getComponents(), this, encoded)
      // libp2p's matchers ask again and again.
      this.#components ??= withBytes(super.getComponents(), this, encoded)
      return this.#components.map((component) => ({ ...component }))
    }

    override equals(other?: unknown): boolean {
      if (!hasBytes(this.packed)) return other instanceof Base && other.packed === this.packed
      Multiaddr.#mark(this, WHOLE)
      const wire = wireOf(this.packed, this.binding.registry)
      if (other instanceof Base) {
        if (!hasBytes(other.packed)) return false
        Multiaddr.#mark(other, WHOLE)
        return wire === wireOf(other.packed, other.binding.registry)
      }
      return wire === packedBytesOf(other)
    }

    override encapsulate(part: MultiaddrInput): Core {
      const binding = this.binding.current()
      if (binding.registry.hasRestTaker) return super.encapsulate(part)
      const head = Multiaddr.readArgument(this, binding)
      const tail = Multiaddr.readArgument(part ?? '', binding)
      const text = (head.packed && head.toString()) + (tail.packed && tail.toString()) || '/'
      const whole = new Multiaddr(head.packed + tail.packed, binding, text)
      return Multiaddr.#mark(
        whole,
        joinedRange(head.packed.length, Multiaddr.#encodedIn(head), Multiaddr.#encodedIn(tail)),
      )
    }

    override decapsulate(part: AddressLike): Core {
      const binding = this.binding.current()
      if (binding !== this.binding) return Multiaddr.readArgument(this, binding).decapsulate(part)
      const sought = typeof part === 'string' ? part : Multiaddr.readArgument(part, binding)
      // The core compares a part at every component, so a long one is first looked for from the end.
      const isLong = (typeof sought === 'string' ? sought : sought.packed).length > LONG_PART
      const byComponents = isLong ? undefined : attempt(() => super.decapsulate(sought))
      if (byComponents) return byComponents
      const index = lastIndexByText(this, sought.toString())
      return index < 0 ? super.decapsulate(sought) : super.slice(0, index)
    }

    override decapsulateCode(code: number): Core {
      return Multiaddr.#mark(super.decapsulateCode(code), Multiaddr.#encodedIn(this))
    }

    override slice(start?: number, end?: number): Core {
      return Multiaddr.#mark(super.slice(start, end), start ? undefined : Multiaddr.#encodedIn(this))
    }
  }
}

const spansIn = ({ packed, binding }: Core): ComponentSpan[] => spansOf(packed, binding.registry)

/** The core's components as version 13 gives them: under their protocols' own names, and with `bytes` in `encoded`. */
function withBytes(components: Component[], address: Core, encoded: ByteRange | undefined): Component[] {
  const { packed, binding } = address
  return spansIn(address).map((span, index) => {
    const { code, value } = components[index] as Component
    const name = binding.registry.get(code)?.prefix as string
    // Any value would be that of another, well-formed component.
    const isMalformed = holdsBytes(packed, span.start)
    const component: Component = value === undefined || isMalformed ? { code, name } : { code, name, value }
    const isEncoded = encoded && span.start >= encoded[0] && span.start < encoded[1]
    if (isEncoded || isMalformed) component.bytes = unpack(wireAt(packed, span))
    return component
  })
}

/** One range around both. That is more than version 13 has only where text lies between bytes. */
function joinedRange(
  headLength: number,
  head: ByteRange | undefined,
  tail: ByteRange | undefined,
): ByteRange | undefined {
  if (tail) return [Math.min(head?.[0] ?? Infinity, headLength + tail[0]), headLength + tail[1]]
  return head && [head[0], Math.min(head[1], headLength)]
}

function packedBytesOf(foreign: unknown): Packed | undefined {
  try {
    const { bytes } = foreign as Core
    return isBytes(bytes) ? pack(bytes) : undefined
  } catch {
    return undefined // null, or an address without bytes
  }
}
