import type { Binding } from '../binding.js'
import { type ComponentSpan, spansOf } from '../codec/binary.js'
import { type Component, type ComponentInput, convertAddress } from '../codec/components.js'
import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { attempt, Fault, MultiaddrError } from '../errors.js'
import type { AddressLike, Multiaddr as Core, MultiaddrInput } from '../multiaddr.js'
import { isSameProtocol } from '../protocols/contract.js'
import { P2pCircuit } from '../protocols/flags.js'
import { P2p } from '../protocols/peer.js'
import { ALL_ENCODED, type EncodedRanges, isEncodedAt, joinRanges, NOTHING_ENCODED } from './encoded-ranges.js'
import { errorForBytes, errorForComponent, errorForText } from './error-names.js'
import { lastIndexByText } from './find-by-text.js'
import { readAnyBytes } from './read-bytes.js'
import { readAnyComponent } from './read-components.js'
import { readAnyText } from './read-text.js'
import { joined } from './reading.js'
import { hasBytes, hasStandIn, holdsBytes, holdsText, wireAt, wireOf } from './stand-ins.js'

/** `Multiaddr` as a subclass sees it. Its constructor is private to users. */
export interface CoreClass {
  new (packed: Packed, binding: Binding, text?: string): Core
  readArgument(input: AddressLike, binding: Binding): Core
}

const LONG_PART = 1024

/** Creates the drop-in's address class. `Base` is an argument because importing its module here would be circular. */
export function extend(Base: CoreClass): CoreClass {
  return class Multiaddr extends Base {
    // A proxy, such as Vue's `reactive`, has no private fields, so each access is guarded with `in`.
    #encoded = NOTHING_ENCODED
    #wire: Uint8Array<ArrayBuffer> | undefined
    #components: Component[] | undefined

    static override readArgument(input: AddressLike, binding: Binding): Core {
      const { registry } = binding
      if (typeof input === 'string') {
        const parsed = readAnyText(input, registry)
        if (parsed instanceof Fault) throw errorForText(parsed, input, registry)
        return new Multiaddr(parsed.packed, binding, parsed.text)
      }
      if (isBytes(input)) {
        const packed = readAnyBytes(input, registry)
        if (packed instanceof Fault) throw errorForBytes(packed, input, registry)
        return Multiaddr.#mark(new Multiaddr(packed, binding), ALL_ENCODED)
      }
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
      const readings = Array.from(components, (component) => {
        const reading = readAnyComponent(component, binding.registry)
        if (reading instanceof Fault) throw errorForComponent(reading, component)
        return reading
      })
      let encoded = NOTHING_ENCODED
      let at = 0
      for (const [index, { packed }] of readings.entries()) {
        if ((components[index] as Component).bytes) encoded = joinRanges(encoded, at, [[0, packed.length]])
        at += packed.length
      }
      const { packed, text } = joined(readings)
      return Multiaddr.#mark(new Multiaddr(packed, binding, text), encoded)
    }

    static #encodedIn(address: Core): EncodedRanges {
      return #encoded in address ? address.#encoded : NOTHING_ENCODED
    }

    static #mark(address: Core, encoded: EncodedRanges): Core {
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
      Multiaddr.#mark(this, ALL_ENCODED)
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
      if (encoded.length === 0 && !hasStandIn(this.packed)) return super.getComponents()
      if (!(#components in this)) return withBytes(super.getComponents(), this, encoded)
      // Cached, because libp2p's matchers call this repeatedly.
      this.#components ??= withBytes(super.getComponents(), this, encoded)
      return this.#components.map((component) => ({ ...component }))
    }

    override equals(other?: unknown): boolean {
      if (!hasBytes(this.packed)) return other instanceof Base && other.packed === this.packed
      Multiaddr.#mark(this, ALL_ENCODED)
      const wire = wireOf(this.packed, this.binding.registry)
      if (other instanceof Base) {
        if (!hasBytes(other.packed)) return false
        Multiaddr.#mark(other, ALL_ENCODED)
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
        joinRanges(Multiaddr.#encodedIn(head), head.packed.length, Multiaddr.#encodedIn(tail)),
      )
    }

    override decapsulate(part: AddressLike): Core {
      const binding = this.binding.current()
      if (binding !== this.binding) return Multiaddr.readArgument(this, binding).decapsulate(part)
      const sought = typeof part === 'string' ? part : Multiaddr.readArgument(part, binding)
      // The core compares the part at every component, which is slow for a long part. So search the text first.
      const isLong = (typeof sought === 'string' ? sought : sought.packed).length > LONG_PART
      const byComponents = isLong ? undefined : attempt(() => super.decapsulate(sought))
      if (byComponents) return byComponents
      const index = lastIndexByText(this, sought.toString())
      if (index >= 0) return super.slice(0, index)
      try {
        return super.decapsulate(sought)
      } catch (error) {
        // Version 13 does not parse the part, so it reports an invalid part as one that was not found.
        if (error instanceof MultiaddrError) error.name = 'InvalidParametersError'
        throw error
      }
    }

    override decapsulateCode(code: number): Core {
      return Multiaddr.#mark(super.decapsulateCode(code), Multiaddr.#encodedIn(this))
    }

    override slice(start?: number, end?: number): Core {
      return Multiaddr.#mark(super.slice(start, end), start ? NOTHING_ENCODED : Multiaddr.#encodedIn(this))
    }
  }
}

const spansIn = ({ packed, binding }: Core): ComponentSpan[] => spansOf(packed, binding.registry)

/** The components as version 13 returns them: with the real protocols' names, and with `bytes` inside `encoded`. */
function withBytes(components: Component[], address: Core, encoded: EncodedRanges): Component[] {
  const { packed, binding } = address
  return spansIn(address).map((span, index) => {
    const { code, value } = components[index] as Component
    const name = binding.registry.get(code)?.prefix as string
    // A malformed component gets no value, since that would make it look like a well-formed one.
    const isMalformed = holdsBytes(packed, span.start)
    const component: Component = value === undefined || isMalformed ? { code, name } : { code, name, value }
    const isEncoded = isEncodedAt(encoded, span.start) && !holdsText(packed, span.start)
    if (isEncoded || isMalformed) component.bytes = unpack(wireAt(packed, span))
    return component
  })
}

function packedBytesOf(foreign: unknown): Packed | undefined {
  try {
    const { bytes } = foreign as Core
    return isBytes(bytes) ? pack(bytes) : undefined
  } catch {
    return undefined // null, or an address without bytes
  }
}
