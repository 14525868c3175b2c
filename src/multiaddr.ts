import { parseBytes, spanAt, spansOf } from './codec/binary.js'
import {
  type Component,
  type ComponentInput,
  checkJoined,
  packComponents,
  readInstances,
  readRecords,
} from './codec/components.js'
import { parseText, printText } from './codec/text.js'
import { isBytes, type Packed, pack, unpack } from './encodings/packed.js'
import { attempt, MultiaddrError, quote, refuse } from './errors.js'
import { classOf, isInstance, type Protocol, type ProtocolClass } from './protocols/contract.js'
import { P2pCircuit } from './protocols/flags.js'
import { P2p } from './protocols/peer.js'
import { defaults, Registry } from './protocols/registry.js'

/** Text, bytes, components, or an address from this package or @multiformats/multiaddr. */
export type AddressLike = string | Uint8Array | readonly ComponentInput[] | { getComponents(): Component[] }

/** What `multiaddr()` and `encapsulate` take: also `null`, for the empty address. */
export type MultiaddrInput = AddressLike | null

export const BRAND = Symbol.for('@multiformats/multiaddr')

/** An immutable, checked network address. */
export class Multiaddr {
  /**
   * Reads and checks an address. Given an address and a registry, it carries the address over by meaning.
   * Without a registry, an address stays as it is and other input follows the default registry.
   */
  static from(input: AddressLike, registry?: Registry): Multiaddr {
    if (registry instanceof Registry) return Multiaddr.#read(input, registry)
    // A number is the index that `Array.prototype.map` passes.
    if (registry !== undefined && typeof registry !== 'number') refuse('a Registry', registry, 'invalid-input')
    return input instanceof Multiaddr ? input : Multiaddr.#read(input, defaults.registry, defaults.registry)
  }

  /** As `from`, but undefined for anything that is not an address. */
  static tryFrom(input: unknown, registry?: Registry): Multiaddr | undefined {
    return attempt(() => Multiaddr.from(input as AddressLike, registry))
  }

  /** Builds an address from instances. Its registry is the default one with their classes added. */
  static of(...components: Protocol[]): Multiaddr {
    return Multiaddr.#read(components, defaults.registry.with(...components.map(classOf)), defaults.registry)
  }

  /** Orders addresses by their bytes, for `sort`. */
  static compare(a: AddressLike, b: AddressLike): number {
    const left = Multiaddr.from(a).packed
    const right = Multiaddr.from(b).packed
    return left < right ? -1 : left > right ? 1 : 0
  }

  static #read(input: unknown, registry: Registry, followed?: Registry): Multiaddr {
    if (typeof input !== 'string') return new Multiaddr(Multiaddr.#pack(input, registry), registry, followed)
    const [packed, canonicalText] = parseText(input, registry)
    return new Multiaddr(packed, registry, followed, canonicalText)
  }

  static #pack(input: unknown, registry: Registry, allowBareName?: boolean): Packed {
    if (input instanceof Multiaddr) {
      return input.#registry === registry ? input.packed : packComponents(input.components, registry)
    }
    if (typeof input === 'string') return parseText(input, registry, allowBareName)[0]
    if (isBytes(input)) return parseBytes(input, registry)
    const foreign = input as Partial<Multiaddr> | undefined
    const components = typeof foreign?.getComponents === 'function' ? foreign.getComponents() : input
    return Array.isArray(components)
      ? packComponents(components, registry)
      : refuse('text, bytes, components or an address', input, 'invalid-input')
  }

  // The address itself, and the only property that deep equality sees.
  private readonly packed: Packed
  // The registry that `packed` is written in.
  readonly #registry: Registry
  // What the default was when `#registry` was derived from it; undefined for a registry that was given.
  readonly #followed: Registry | undefined

  #text: string | undefined
  #bytes: Uint8Array<ArrayBuffer> | undefined
  #instances: readonly Protocol[] | undefined
  #records: Component[] | undefined

  private constructor(packed: Packed, registry: Registry, followed: Registry | undefined, text?: string) {
    this.packed = packed
    this.#registry = registry
    this.#followed = followed
    this.#text = text
  }

  /** The registry in which this address's operations read their arguments. */
  get registry(): Registry {
    const followed = this.#followed
    if (!followed || followed === defaults.registry) return this.#registry
    return defaults.registry.with(...[...this.#registry].filter((own) => followed.get(own.code) !== own))
  }

  /** The binary form. The array is shared between calls: read it, and copy it before changing it. */
  get bytes(): Uint8Array<ArrayBuffer> {
    this.#bytes ??= unpack(this.packed)
    return this.#bytes
  }

  /** The components as instances of their classes. The array and its items are for reading only. */
  get components(): readonly Protocol[] {
    this.#instances ??= Object.freeze(readInstances(this.packed, this.#registry))
    return this.#instances
  }

  /** The peer that this address reaches, in base58. It is never the relay. */
  get peerId(): string | undefined {
    return this.getComponents().findLast(({ code }) => code === P2p.code || code === P2pCircuit.code)?.value
  }

  /** The canonical text. */
  toString(): string {
    this.#text ??= printText(this.packed, this.#registry)
    return this.#text
  }

  /** The canonical text. */
  toJSON(): string {
    return this.toString()
  }

  /** The components as fresh, mutable data, which `from` takes back. */
  getComponents(): Component[] {
    this.#records ??= readRecords(this.packed, this.#registry)
    return this.#records.map(({ code, name, value }) => (value === undefined ? { code, name } : { code, name, value }))
  }

  /** Whether `other` has the same `bytes`. False for anything without them, text included. */
  equals(other?: unknown): boolean {
    if (other instanceof Multiaddr) return this.packed === other.packed
    try {
      const { bytes } = other as Multiaddr
      return isBytes(bytes) && pack(bytes) === this.packed
    } catch {
      return false // null, or a malformed foreign address, which throws when it is first encoded
    }
  }

  /** Every component of this protocol. */
  all<T extends Protocol>(protocol: ProtocolClass<T>): T[] {
    return this.components.filter((component) => isInstance(component, protocol))
  }

  /** The first component of this protocol. */
  first<T extends Protocol>(protocol: ProtocolClass<T>): T | undefined {
    return this.all(protocol)[0]
  }

  /** The last component of this protocol. */
  last<T extends Protocol>(protocol: ProtocolClass<T>): T | undefined {
    return this.all(protocol).pop()
  }

  /** Whether there is a component of this protocol. */
  has(protocol: ProtocolClass): boolean {
    return this.all(protocol).length > 0
  }

  /** This address followed by `part`. */
  encapsulate(part: MultiaddrInput): Multiaddr {
    const { registry } = this
    const joined = Multiaddr.#pack(this, registry) + Multiaddr.#pack(part ?? '', registry)
    return this.#derive(checkJoined(joined, registry), registry)
  }

  /**
   * What comes before the last occurrence of `part`'s components, or a `not-found` error.
   * A trailing bare name, as in `/p2p`, matches any value.
   */
  decapsulate(part: AddressLike): Multiaddr {
    const { registry } = this
    const whole = Multiaddr.#pack(this, registry)
    const sought = Multiaddr.#pack(part, registry, true)
    const at = lastOccurrence(whole, sought, registry)
    if (at < 0) {
      const shown = typeof part === 'string' ? part : printText(sought, registry)
      throw new MultiaddrError('not-found', `${quote(`${this}`)} does not contain subaddress ${quote(shown)}`)
    }
    return this.#derive(whole.slice(0, at), registry)
  }

  /** What comes before the last component with this code, or the whole address if it has none. */
  decapsulateCode(code: number): Multiaddr {
    return this.#between(0, spansOf(this.packed, this.#registry).findLast(({ entry }) => entry.code === code)?.start)
  }

  /** This address with `component` in place of the first one of its protocol, or a `not-found` error. */
  replace(component: Protocol): Multiaddr {
    const protocol = classOf(component)
    const index = this.components.findIndex((old) => isInstance(old, protocol))
    if (index < 0) refuse(`an address with ${protocol?.prefix}`, `${this}`, 'not-found')
    const { registry } = this
    return this.#derive(packComponents(this.components.with(index, component), registry), registry)
  }

  /** Some of the components, counted as `Array.prototype.slice` counts items. */
  slice(start?: number, end?: number): Multiaddr {
    const spans = spansOf(this.packed, this.#registry).slice(start, end)
    return this.#between(spans[0]?.start ?? 0, spans.at(-1)?.end ?? 0)
  }

  /** Whether the first components are those of `part`. A trailing bare name matches any value. */
  startsWith(part: AddressLike): boolean {
    const { registry } = this
    return Multiaddr.#pack(this, registry).startsWith(Multiaddr.#pack(part, registry, true))
  }

  /** Whether the last components are those of `part`. A trailing bare name matches any value. */
  endsWith(part: AddressLike): boolean {
    const { registry } = this
    const whole = Multiaddr.#pack(this, registry)
    const sought = Multiaddr.#pack(part, registry, true)
    const at = lastOccurrence(whole, sought, registry)
    return at >= 0 && at + sought.length > (spansOf(whole, registry).pop()?.start ?? -1)
  }

  /** @internal */
  get [BRAND](): boolean {
    return true
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Multiaddr(${this})`
  }

  #between(start: number, end?: number): Multiaddr {
    return new Multiaddr(this.packed.slice(start, end), this.#registry, this.#followed)
  }

  #derive(packed: Packed, registry: Registry): Multiaddr {
    return new Multiaddr(packed, registry, this.#followed && defaults.registry)
  }
}

/** Where `part` last occurs, or -1. No component's bytes start another's, so matching bytes at a boundary is enough. */
function lastOccurrence(whole: Packed, part: Packed, registry: Registry): number {
  if (part === '') return whole.length
  const first = part.charCodeAt(0)
  let found = -1
  for (let at = 0; at < whole.length; at = spanAt(whole, at, registry).end) {
    if (whole.charCodeAt(at) === first && whole.startsWith(part, at)) found = at
  }
  return found
}

/** Reads and checks an address in the default registry. Nothing, or `null`, gives the empty address. */
export function multiaddr(input?: MultiaddrInput): Multiaddr {
  return input instanceof Multiaddr ? input.slice() : Multiaddr.from(input ?? '')
}
