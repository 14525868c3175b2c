import type { Packed } from '../encodings/packed.js'
import { expected, type Fault } from '../errors.js'
import type { ProtocolCodec } from './codec.js'
import { isSameProtocol, type ProtocolClass } from './contract.js'
import { type Entry, entryOf } from './entry.js'
import { EntryTable } from './entry-table.js'
import type { Kind } from './kind.js'
import { standardProtocols } from './standard.js'

export const unknownProtocol = (key: unknown): Fault => expected('a known protocol', key, 'unknown-protocol')

/** @internal Lets a registry accept more than the format allows. Only the drop-in's registry has this. */
export interface Leniency {
  /** Replaces the codec's `parseBytes`. A malformed component is stored as a stand-in, whose code no protocol has. */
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
 * An immutable set of protocol classes. It determines how addresses are parsed and printed.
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

  /**
   * @internal The table has the `#private` fields.
   * Here they would make the types `Registry` and `Multiaddr` nominal.
   */
  declare private readonly table: EntryTable

  /** @internal Whether any protocol in this registry has `takesRest`. */
  declare readonly hasRestTaker: boolean

  /** @internal */
  declare readonly leniency: Leniency | undefined

  private constructor(entries: readonly Entry[], leniency?: Leniency) {
    this.leniency = leniency
    this.table = new EntryTable(entries)
    this.hasRestTaker = this.table.entries.some((entry) => entry.takesRest)
    // A reactive proxy, such as Vue's, would hide the table's private fields. Vue does not wrap a frozen object.
    Object.freeze(this)
  }

  /**
   * Returns a registry that also has these classes. A class replaces the one with the same code and prefix.
   * Any other clash of a code or a name throws an `invalid-protocol` error.
   */
  with(...protocols: ProtocolClass[]): Registry {
    if (protocols.every((protocol) => protocol && this.get(protocol.code) === protocol)) return this
    const added = protocols.map((protocol) => entryOf(protocol, this.leniency?.wrap))
    return new Registry([...this.table.entries, ...added], this.leniency)
  }

  /** @internal The same classes, in a registry that also reads what `leniency` allows. */
  withLeniency(leniency: Leniency): Registry {
    return new Registry(this.table.entries, leniency)
  }

  /** Returns a registry without these protocols. `without(Unix)` also removes a dialect's class for `unix`. */
  without(...protocols: ProtocolClass[]): Registry {
    const isDropped = (entry: Entry): boolean => protocols.some((protocol) => isSameProtocol(entry, protocol))
    return new Registry(
      this.table.entries.filter((entry) => !isDropped(entry)),
      this.leniency,
    )
  }

  /** Returns the class with this name, alias or code, or undefined if there is none. */
  get(key: string | number): ProtocolClass | undefined {
    return this.table.byKey(key)?.protocol
  }

  /** Iterates over the classes, in the order in which they were added. */
  [Symbol.iterator](): Iterator<ProtocolClass> {
    return this.table.entries.map((entry) => entry.protocol).values()
  }

  /** @internal */
  entryByName(name: string): Entry | undefined {
    return this.table.byName(name)
  }

  /** @internal */
  entryByCode(code: number): Entry | undefined {
    return this.table.byCode(code)
  }
}

/** The classes that `registry` adds to `base`, or puts in place of its own. */
export function additions(registry: Registry, base: Registry): ProtocolClass[] {
  return [...registry].filter((protocol) => base.get(protocol.code) !== protocol)
}
