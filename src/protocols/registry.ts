import type { Packed } from '../encodings/packed.js'
import { expected, type Fault, refuse } from '../errors.js'
import type { ProtocolCodec } from './codec.js'
import { isSameProtocol, type ProtocolClass } from './contract.js'
import { type Entry, entryOf } from './entry.js'
import type { Kind } from './kind.js'
import { standardProtocols } from './standard.js'

const SMALL_CODES = 1000

/** A hash that tells the common names apart, and is far cheaper than the engine's. */
function slotOf(name: string): number {
  return name.charCodeAt(0) * 4 + name.charCodeAt(name.length - 1) + name.length * 8
}

export const unknownProtocol = (key: unknown): Fault => expected('a known protocol', key, 'unknown-protocol')

/** @internal What a registry reads beyond the format. Only the drop-in's has any. */
export interface Leniency {
  /** In place of the codec's own. What is malformed is held as a stand-in, which starts with no protocol's code. */
  parseBytes(bytes: Uint8Array, registry: Registry): Packed | Fault
  standInAt(packed: Packed, start: number, registry: Registry): Entry
  /** The subclass of `Multiaddr` for this registry's addresses. */
  subclassOf<T>(base: T): T
  /** Calls a class's methods under this registry's own rules. Undefined leaves the class to the standard `wrap`. */
  wrap?(protocol: ProtocolClass): Kind | undefined
  /** The codec that `registry.getProtocol` returns. Undefined for one that is derived from the class. */
  codecOf?(protocol: ProtocolClass): ProtocolCodec | undefined
}

/**
 * An immutable set of protocol classes, which decides how addresses are read and written.
 *
 * @example
 * ```js
 * import { Multiaddr, Registry, Unix } from 'multiaddr-kit'
 *
 * const networkOnly = Registry.standard.without(Unix)
 * networkOnly.get('tcp').code // → 6
 * Multiaddr.tryFrom('/unix/a.sock', networkOnly) // → undefined
 * ```
 */
export class Registry implements Iterable<ProtocolClass> {
  /** The 42 built-in protocols. */
  static readonly standard: Registry = new Registry(standardProtocols.map((protocol) => entryOf(protocol)))

  readonly #entries: readonly Entry[]
  readonly #byKey = new Map<string | number, Entry>()
  // Most codes and names again, since an array is quicker to read than a map.
  readonly #byCode: (Entry | undefined)[] = []
  readonly #bySlot: (Entry | undefined)[] = []

  /** @internal Whether some protocol here must come last in an address. */
  readonly hasRestTaker: boolean

  /** @internal */
  readonly leniency: Leniency | undefined

  private constructor(entries: readonly Entry[], leniency?: Leniency) {
    this.leniency = leniency
    // Of two classes for one protocol, the later takes the place of the earlier.
    const byProtocol = new Map(entries.map((entry) => [`${entry.code}/${entry.prefix}`, entry]))
    this.#entries = [...byProtocol.values()]
    for (const entry of this.#entries) this.#index(entry)
    this.hasRestTaker = this.#entries.some((entry) => entry.takesRest)
    // A reactive proxy, as Vue makes, would hide the private fields. None is put around a frozen object.
    Object.freeze(this)
  }

  #index(entry: Entry): void {
    for (const key of [entry.code, entry.prefix, ...(entry.protocol.aliases ?? [])]) {
      const holder = this.#byKey.get(key)
      if (holder) refuse(`a name or code that does not clash with ${holder.prefix}`, key, 'invalid-protocol')
      this.#byKey.set(key, entry)
    }
    if (entry.code < SMALL_CODES) this.#byCode[entry.code] = entry
    this.#bySlot[slotOf(entry.prefix)] ??= entry
  }

  /** A registry with these too. A class replaces one with the same code and prefix; any other clash is refused. */
  with(...protocols: ProtocolClass[]): Registry {
    if (protocols.every((protocol) => protocol && this.get(protocol.code) === protocol)) return this
    const added = protocols.map((protocol) => entryOf(protocol, this.leniency?.wrap))
    return new Registry([...this.#entries, ...added], this.leniency)
  }

  /** @internal The same classes, in a registry that also reads what `leniency` allows. */
  withLeniency(leniency: Leniency): Registry {
    return new Registry(this.#entries, leniency)
  }

  /** A registry without these protocols, whichever classes stand for them here. */
  without(...protocols: ProtocolClass[]): Registry {
    const isDropped = (entry: Entry): boolean => protocols.some((protocol) => isSameProtocol(entry, protocol))
    return new Registry(
      this.#entries.filter((entry) => !isDropped(entry)),
      this.leniency,
    )
  }

  /** The class with this name, alias or code. */
  get(key: string | number): ProtocolClass | undefined {
    return this.#byKey.get(key)?.protocol
  }

  /** Each class once, in the order of registration. */
  [Symbol.iterator](): Iterator<ProtocolClass> {
    return this.#entries.map((entry) => entry.protocol).values()
  }

  /** @internal */
  entryByName(name: string): Entry | undefined {
    const entry = this.#bySlot[slotOf(name)]
    return entry?.prefix === name ? entry : this.#byKey.get(name)
  }

  /** @internal */
  entryByCode(code: number): Entry | undefined {
    return this.#byCode[code] ?? this.#byKey.get(code)
  }
}

/** The classes that `registry` adds to `base`, or puts in place of its own. */
export function additions(registry: Registry, base: Registry): ProtocolClass[] {
  return [...registry].filter((protocol) => base.get(protocol.code) !== protocol)
}
