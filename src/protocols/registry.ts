import type { Packed } from '../encodings/packed.js'
import { expected, type Fault } from '../errors.js'
import type { ProtocolCodec } from './codec.js'
import { isSameProtocol, type ProtocolClass } from './contract.js'
import { type Entry, entryOf } from './entry.js'
import { EntryTable } from './entry-table.js'
import type { Kind } from './kind.js'
import { standardProtocols } from './standard.js'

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

  /** @internal The private fields are in this table, because here they would make the types `Registry` and `Multiaddr` nominal. */
  declare private readonly table: EntryTable

  /** @internal Whether some protocol here must come last in an address. */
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

  /** A registry with these too. A class replaces one with the same code and prefix; any other clash is refused. */
  with(...protocols: ProtocolClass[]): Registry {
    if (protocols.every((protocol) => protocol && this.get(protocol.code) === protocol)) return this
    const added = protocols.map((protocol) => entryOf(protocol, this.leniency?.wrap))
    return new Registry([...this.table.entries, ...added], this.leniency)
  }

  /** @internal The same classes, in a registry that also reads what `leniency` allows. */
  withLeniency(leniency: Leniency): Registry {
    return new Registry(this.table.entries, leniency)
  }

  /** A registry without these protocols, whichever classes stand for them here. */
  without(...protocols: ProtocolClass[]): Registry {
    const isDropped = (entry: Entry): boolean => protocols.some((protocol) => isSameProtocol(entry, protocol))
    return new Registry(
      this.table.entries.filter((entry) => !isDropped(entry)),
      this.leniency,
    )
  }

  /** The class with this name, alias or code. */
  get(key: string | number): ProtocolClass | undefined {
    return this.table.byKey(key)?.protocol
  }

  /** Each class once, in the order of registration. */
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
