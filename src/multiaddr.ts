import { type Binding, defaultBinding, defaultWith, pinnedTo } from './binding.js'
import {
  type ComponentSpan,
  checkJoined,
  firstSpanOf,
  lastOccurrence,
  lastStartOfCode,
  parseBytes,
  spansOf,
} from './codec/binary.js'
import {
  type Component,
  type ComponentInput,
  convertAddress,
  instanceAt,
  isProtocolInstance,
  packComponent,
  packComponents,
  readRecords,
} from './codec/components.js'
import { parseText, printText, textLengthOf } from './codec/text.js'
import { isBytes, type Packed, pack, unpack } from './encodings/packed.js'
import { attempt, expected, Fault, MultiaddrError, orThrow, printable, quote, refuse } from './errors.js'
import { type Memo, newMemo, readMemo, WithMemo, writeMemo } from './memo.js'
import { classOf, isSameProtocol, type Protocol, type ProtocolClass } from './protocols/contract.js'
import { P2pCircuit } from './protocols/flags.js'
import { P2p } from './protocols/peer.js'
import { Registry } from './protocols/registry.js'

/**
 * Any form of an address: text, bytes, components, or an address from this package or from `@multiformats/multiaddr`.
 */
export type AddressLike = string | Uint8Array | readonly ComponentInput[] | { getComponents(): Component[] }

/** The input of `multiaddr()` and `encapsulate`: any form of an address, or `null` for the empty address. */
export type MultiaddrInput = AddressLike | null

export const BRAND = Symbol.for('@multiformats/multiaddr')

/**
 * An immutable, validated network address. Create one with `multiaddr`, `ma`, `Multiaddr.from` or `Multiaddr.of`.
 *
 * @example
 * ```js
 * import { Ip4, Multiaddr, Tcp } from 'multiaddr-kit'
 *
 * const address = Multiaddr.of(new Ip4('192.0.2.1'), new Tcp(4001))
 * address.first(Tcp).port // → 4001
 * address.encapsulate('/ws') // → /ip4/192.0.2.1/tcp/4001/ws
 * address.decapsulate('/tcp') // → /ip4/192.0.2.1
 * Multiaddr.tryFrom('/tcp/http') // → undefined
 * ```
 */
export class Multiaddr extends WithMemo {
  /**
   * Parses and validates an address. If `input` is already an address, it is converted to `registry` with the same
   * meaning. Without `registry`, an address is returned unchanged, and other input uses the default registry.
   *
   * @example
   * ```js
   * import { Multiaddr, Registry } from 'multiaddr-kit'
   * import { goRegistry } from 'multiaddr-kit/dialects'
   *
   * const api = Multiaddr.from('/unix/run/a.sock', goRegistry)
   * Multiaddr.from(api, Registry.standard) // → /unix/%2Frun%2Fa.sock
   * ```
   */
  static from(input: AddressLike, registry?: Registry): Multiaddr {
    return orThrow(read(input, registry))
  }

  /**
   * Like `from`, but returns undefined instead of throwing if `input` is not a valid address.
   *
   * @example
   * ```js
   * import { Multiaddr } from 'multiaddr-kit'
   *
   * Multiaddr.tryFrom('/tcp/80') // → /tcp/80
   * Multiaddr.tryFrom('localhost:80') // → undefined
   * ```
   */
  static tryFrom(input: unknown, registry?: Registry): Multiaddr | undefined {
    const address = attempt(() => read(input, registry))
    return address instanceof Fault ? undefined : address
  }

  /** Builds an address from instances of protocol classes. Its registry is the default registry plus those classes. */
  static of(...components: Protocol[]): Multiaddr {
    return orThrow(readWith(components, defaultWith(components.map(classOf))))
  }

  /** Compares two addresses by their bytes. Pass it to `Array.prototype.sort`. */
  static compare(a: AddressLike, b: AddressLike): number {
    const left = Multiaddr.from(a).packed
    const right = Multiaddr.from(b).packed
    if (left === right) return 0
    return left < right ? -1 : 1
  }

  /**
   * @internal Parses the argument of `multiaddr()`.
   * The drop-in's subclass overrides this to accept more than `from`.
   */
  static readArgument(input: AddressLike, binding: Binding): Multiaddr {
    return orThrow(readWith(input, binding))
  }

  /** @internal The validated bytes. This is the only field in which deep equality can see a difference. */
  declare readonly packed: Packed
  /** @internal */
  declare readonly binding: Binding

  /** @internal Lets this module's functions call the private constructor. */
  static create(packed: Packed, binding: Binding, text?: string): Multiaddr {
    return new (classFor(binding))(packed, binding, text)
  }

  private constructor(packed: Packed, binding: Binding, text?: string) {
    super()
    this.packed = packed
    this.binding = binding
    if (text !== undefined) writeMemo(this, newMemo(text))
  }

  /** The registry with which this address's methods parse their arguments. */
  get registry(): Registry {
    return this.binding.current().registry
  }

  /** The binary form. Every call returns the same array, so copy it before you change it. */
  get bytes(): Uint8Array<ArrayBuffer> {
    const memo = memoOf(this)
    // The cached array is empty if its buffer was transferred.
    if (memo.bytes?.length !== this.packed.length) memo.bytes = unpack(this.packed)
    return memo.bytes
  }

  /** The components, as new instances of the registry's classes. */
  get components(): readonly Protocol[] {
    return Object.freeze(spansIn(this).map((span) => instanceAt(this.packed, span)))
  }

  /** The id of the peer that this address reaches, in base58. In a relay address, this is never the relay's id. */
  get peerId(): string | undefined {
    return recordsOf(this).findLast(({ code }) => code === P2p.code || code === P2pCircuit.code)?.value
  }

  /** Returns the canonical text. */
  toString(): string {
    const memo = memoOf(this)
    memo.text ??= printText(this.packed, this.binding.registry)
    return memo.text
  }

  /** Returns the canonical text, so that `JSON.stringify` writes an address as a string. */
  toJSON(): string {
    return this.toString()
  }

  /**
   * Returns the components as new, mutable objects. `from` and `multiaddr` accept such a list.
   *
   * @example
   * ```js
   * import { multiaddr } from 'multiaddr-kit'
   *
   * multiaddr('/tcp/80/ws').getComponents()[0] // → { code: 6, name: 'tcp', value: '80' }
   * ```
   */
  getComponents(): Component[] {
    const records = recordsOf(this)
    return records.map(({ code, name, value }) => (value === undefined ? { code, name } : { code, name, value }))
  }

  /** Whether `other` has the same `bytes`. It is false for anything that has no `bytes`, such as a string. */
  equals(other?: unknown): boolean {
    if (other instanceof Multiaddr) return this.packed === other.packed
    try {
      const { bytes } = other as Multiaddr
      return isBytes(bytes) && bytes.length === this.packed.length && pack(bytes) === this.packed
    } catch {
      return false // null, or a malformed address from another package, whose `bytes` throws
    }
  }

  /** Returns every component of a protocol. The instances are created as for `first`. */
  all<T extends Protocol>(protocol: ProtocolClass<T>): T[] {
    const spans = spansIn(this).filter(isOf(protocol))
    return spans.map((span) => instanceAt(this.packed, span, protocol) as T)
  }

  /**
   * Returns the first component of a protocol, or undefined if there is none.
   * If `protocol` is your own subclass, the result is an instance of it. This throws if the subclass rejects the value.
   *
   * @example
   * ```js
   * import { multiaddr, Tcp } from 'multiaddr-kit'
   *
   * class Port extends Tcp {
   *   get isPrivileged() {
   *     return this.port < 1024
   *   }
   * }
   * const address = multiaddr('/ip4/192.0.2.1/tcp/80')
   * address.first(Tcp).port // → 80
   * address.first(Port).isPrivileged // → true
   * ```
   */
  first<T extends Protocol>(protocol: ProtocolClass<T>): T | undefined {
    const span = firstSpanOf(this.packed, protocol, this.binding.registry)
    return span && (instanceAt(this.packed, span, protocol) as T)
  }

  /**
   * Returns the last component of a protocol, or undefined if there is none.
   * The instance is created as for `first`.
   */
  last<T extends Protocol>(protocol: ProtocolClass<T>): T | undefined {
    const span = spansIn(this).findLast(isOf(protocol))
    return span && (instanceAt(this.packed, span, protocol) as T)
  }

  /** Whether the address has a component with this class's code and name. */
  has(protocol: ProtocolClass): boolean {
    return firstSpanOf(this.packed, protocol, this.binding.registry) !== undefined
  }

  /** Returns this address followed by `part`. */
  encapsulate(part: MultiaddrInput): Multiaddr {
    const binding = this.binding.current()
    const head = orThrow(readWith(this, binding))
    const tail = orThrow(readWith(part ?? '', binding))
    const packed = head.packed + tail.packed
    orThrow(checkJoined(packed, binding.registry))
    return create(packed, binding, joinedText(head, tail))
  }

  /**
   * Returns the components before the last occurrence of `part`, or throws a `not-found` error.
   * `part` may end in a protocol's name without a value, which matches any value.
   *
   * @example
   * ```js
   * import { multiaddr } from 'multiaddr-kit'
   *
   * multiaddr('/ip4/192.0.2.1/tcp/80/ws').decapsulate('/tcp') // → /ip4/192.0.2.1
   * ```
   */
  decapsulate(part: AddressLike): Multiaddr {
    const binding = this.binding.current()
    const { registry } = binding
    const whole = orThrow(readWith(this, binding))
    const sought = orThrow(packPart(part, registry))
    const at = lastOccurrence(whole.packed, sought, registry)
    if (at < 0) {
      const shown = typeof part === 'string' ? part : printText(sought, registry)
      throw new MultiaddrError('not-found', `${quote(this.toString())} does not contain subaddress ${quote(shown)}`)
    }
    return sliceAt(whole, 0, at)
  }

  /** Returns the components before the last one with this code, or the whole address if none has that code. */
  decapsulateCode(code: number): Multiaddr {
    const at = lastStartOfCode(this.packed, code, this.binding.registry)
    return sliceAt(this, 0, at < 0 ? this.packed.length : at)
  }

  /**
   * Returns this address with `component` in place of the first component of the same protocol.
   * Throws a `not-found` error if there is none.
   *
   * @example
   * ```js
   * import { multiaddr, Tcp } from 'multiaddr-kit'
   *
   * multiaddr('/ip4/192.0.2.1/tcp/80/ws').replace(new Tcp(8080)) // → /ip4/192.0.2.1/tcp/8080/ws
   * ```
   */
  replace(component: Protocol): Multiaddr {
    const protocol = classOf(component)
    const index = spansIn(this).findIndex(isOf(protocol))
    if (index < 0) refuse(`an address with ${protocol?.prefix}`, this.toString(), 'not-found')
    const binding = this.binding.current()
    const { registry } = binding
    const before = orThrow(packInput(this.slice(0, index), registry))
    const replacement = orThrow(packComponent(component, registry))
    const after = orThrow(packInput(this.slice(index + 1), registry))
    const packed = before + replacement + after
    orThrow(checkJoined(packed, registry))
    return create(packed, binding)
  }

  /** Returns a range of the components. `start` and `end` work as in `Array.prototype.slice`. */
  slice(start?: number, end?: number): Multiaddr {
    if (start === undefined && end === undefined) return sliceAt(this, 0, this.packed.length)
    const spans = spansIn(this).slice(start, end)
    return sliceAt(this, spans[0]?.start ?? 0, spans.at(-1)?.end ?? 0)
  }

  /** Whether the address starts with the components of `part`. A final name without a value matches any value. */
  startsWith(part: AddressLike): boolean {
    const { registry } = this
    const whole = orThrow(packInput(this, registry))
    const sought = packIfConvertible(part, registry)
    return sought !== undefined && whole.startsWith(sought)
  }

  /** Whether the address ends with the components of `part`. A final name without a value matches any value. */
  endsWith(part: AddressLike): boolean {
    const { registry } = this
    const whole = orThrow(packInput(this, registry))
    const sought = packIfConvertible(part, registry)
    if (sought === undefined) return false
    const at = lastOccurrence(whole, sought, registry)
    // A name without a value ends before the address does, so the match only has to reach the last component.
    const lastStart = spansOf(whole, registry).at(-1)?.start ?? -1
    return at >= 0 && at + sought.length > lastStart
  }

  /** @internal */
  get [BRAND](): boolean {
    return true
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Multiaddr(${printable(this.toString())})`
  }
}

const classFor = ({ registry }: Binding): typeof Multiaddr => registry.leniency?.subclassOf(Multiaddr) ?? Multiaddr

const { create } = Multiaddr

function read(input: unknown, registry: Registry | undefined): Multiaddr | Fault {
  if (registry instanceof Registry) return readWith(input, pinnedTo(registry))
  // A number is the index that `Array.prototype.map` passes to its callback.
  if (registry !== undefined && typeof registry !== 'number') return expected('a Registry', registry, 'invalid-input')
  return input instanceof Multiaddr ? input : readWith(input, defaultBinding())
}

function readWith(input: unknown, binding: Binding): Multiaddr | Fault {
  if (typeof input === 'string') {
    const parsed = parseText(input, binding.registry)
    return parsed instanceof Fault ? parsed : create(parsed.packed, binding, parsed.canonicalText)
  }
  if (input instanceof Multiaddr && input.binding === binding) return input
  const packed = packInput(input, binding.registry)
  return packed instanceof Fault ? packed : create(packed, binding)
}

function memoOf(address: Multiaddr): Memo {
  const stored = readMemo(address)
  if (typeof stored === 'object') return stored
  const memo = newMemo(stored?.slice(0, textLengthOf(address.packed, address.binding.registry, stored)))
  writeMemo(address, memo)
  return memo
}

function recordsOf(address: Multiaddr): Component[] {
  const memo = memoOf(address)
  memo.records ??= readRecords(address.packed, address.binding.registry, memo.text)
  return memo.records
}

/** The components between two offsets in `packed`. The result reuses what `address` has cached. */
function sliceAt(address: Multiaddr, start: number, end: number): Multiaddr {
  const { packed, binding } = address
  const part = create(packed.slice(start, end), binding)
  const stored = start < end ? readMemo(address) : undefined
  const text = typeof stored === 'object' ? stored.text : stored
  if (typeof stored === 'object' && end - start === packed.length) writeMemo(part, { ...stored, bytes: undefined })
  else writeMemo(part, start === 0 ? text : text?.slice(textLengthOf(packed.slice(0, start), binding.registry, text)))
  return part
}

/** Joining two cached texts is much cheaper than printing the whole address again. */
function joinedText(head: Multiaddr, tail: Multiaddr): string | undefined {
  if (head.packed === '' || tail.packed === '') return undefined
  const before = memoOf(head).text
  const after = memoOf(tail).text
  return before && after && before + after
}

/** The position of each component in `address.packed`. */
export function spansIn(address: Multiaddr): ComponentSpan[] {
  return spansOf(address.packed, address.binding.registry)
}

function isOf(protocol: ProtocolClass): (span: ComponentSpan) => boolean {
  return ({ entry }) => isSameProtocol(entry, protocol)
}

/** The validated bytes, in `registry`, of any input except text. */
function packInput(input: unknown, registry: Registry): Packed | Fault {
  if (input instanceof Multiaddr) return convertAddress(input.packed, input.binding.registry, registry)
  if (isBytes(input)) return (registry.leniency?.parseBytes ?? parseBytes)(input, registry)
  const foreign = input as Partial<Multiaddr> | undefined
  const components = typeof foreign?.getComponents === 'function' ? foreign.getComponents() : input
  if (!Array.isArray(components)) return expected('text, bytes, components or an address', input, 'invalid-input')
  return packComponents(components, registry)
}

/** The bytes to look for in an address. In text, the last name may have no value. */
function packPart(part: AddressLike, registry: Registry): Packed | Fault {
  if (typeof part !== 'string') return packInput(part, registry)
  const parsed = parseText(part, registry, true)
  return parsed instanceof Fault ? parsed : parsed.packed
}

/** Like `packPart`, but undefined for a valid address that `registry` cannot represent, which can never match. */
function packIfConvertible(part: AddressLike, registry: Registry): Packed | undefined {
  const packed = packPart(part, registry)
  if (!(packed instanceof Fault)) return packed
  const isValidElsewhere = Array.isArray(part) ? part.every(isProtocolInstance) : BRAND in Object(part)
  if (isValidElsewhere) return undefined
  throw packed.toError()
}

/**
 * Parses and validates an address with the default registry. No argument, or `null`, gives the empty address.
 *
 * @example
 * ```js
 * import { multiaddr } from 'multiaddr-kit'
 *
 * multiaddr('/ip4/192.0.2.1/tcp/4001').bytes // → Uint8Array [4, 192, 0, 2, 1, 6, 15, 161]
 * multiaddr(Uint8Array.of(6, 0, 80)) // → /tcp/80
 * multiaddr('/tcp/65536') // → throws tcp: expected a number from 0 to 65535
 * ```
 */
export function multiaddr(input?: MultiaddrInput): Multiaddr {
  if (input instanceof Multiaddr) return input.slice()
  const binding = defaultBinding()
  return classFor(binding).readArgument(input ?? '', binding)
}
