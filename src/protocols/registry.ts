import type { Shortcut } from '../codec/fast/shortcut.js'
import type { Packed } from '../encodings/packed.js'
import { packVarint } from '../encodings/varint.js'
import { refuse } from '../errors.js'
import { isSameProtocol, type ProtocolClass, V } from './contract.js'
import { standardProtocols } from './standard.js'

export const MAX_VALUE_BYTES = 4096

/** @internal What the codecs need of a class, in one shape for all classes so that their loops stay fast. */
export interface Entry {
  readonly protocol: ProtocolClass
  readonly code: number
  readonly prefix: string
  readonly size: number
  readonly takesRest: boolean
  readonly packedCode: Packed
  /** The text before its value: `/tcp/`, or `/ws`. */
  readonly label: string
  readonly shortcut: Shortcut | undefined
}

const isName = (name: unknown): boolean => typeof name === 'string' && /^[!-.0-~]{1,64}$/.test(name)

// A hash that tells the common names apart, and is far cheaper than the engine's.
const slotOf = (name: string): number => name.charCodeAt(0) * 4 + name.charCodeAt(name.length - 1) + name.length * 8

function entryOf(protocol: ProtocolClass): Entry {
  const { code, prefix, size, aliases = [], takesRest = false, readText, readBytes } = protocol ?? {}
  const validity = {
    code: Number.isSafeInteger(code) && code > 0,
    prefix: isName(prefix),
    size: Number.isInteger(size) && size >= V && size <= MAX_VALUE_BYTES,
    aliases: Array.isArray(aliases) && aliases.every(isName),
    readText: typeof readText === 'function',
    readBytes: typeof readBytes === 'function',
  }
  for (const [key, isValid] of Object.entries(validity)) {
    if (!isValid) refuse(`a protocol class with a valid ${key}`, protocol?.[key as 'code'], 'invalid-protocol')
  }
  // A subclass may read values differently, so it does not inherit the shortcut.
  const shortcut = standardProtocols.includes(protocol) ? protocol.shortcut : undefined
  const label = size ? `/${prefix}/` : `/${prefix}`
  return { protocol, code, prefix, size, takesRest, packedCode: packVarint(code), label, shortcut }
}

/** An immutable set of protocol classes, which decides how addresses are read and written. */
export class Registry implements Iterable<ProtocolClass> {
  /** The 41 built-in protocols. */
  static readonly standard: Registry = new Registry(standardProtocols)

  readonly #entries = new Map<string | number, Entry>()
  // Most codes and names again, since an array is quicker to read than a map.
  readonly #byCode: (Entry | undefined)[] = []
  readonly #bySlot: (Entry | undefined)[] = []

  /** @internal Whether some protocol here must come last in an address. */
  readonly hasRestTaker: boolean = false

  private constructor(protocols: readonly ProtocolClass[]) {
    // Of two classes for one protocol, the later takes the place of the earlier.
    const entries = new Map(protocols.map(entryOf).map((entry) => [`${entry.code}/${entry.prefix}`, entry]))
    for (const entry of entries.values()) {
      for (const key of [entry.code, entry.prefix, ...(entry.protocol.aliases ?? [])]) {
        if (this.get(key))
          refuse(`a name or code that does not clash with ${this.get(key)?.prefix}`, key, 'invalid-protocol')
        this.#entries.set(key, entry)
      }
      if (entry.code < 1000) this.#byCode[entry.code] = entry
      this.#bySlot[slotOf(entry.prefix)] ??= entry
      this.hasRestTaker ||= entry.takesRest
    }
  }

  /** A registry with these too. A class replaces one with the same code and prefix; any other clash is refused. */
  with(...protocols: ProtocolClass[]): Registry {
    return protocols.every((protocol) => protocol && this.get(protocol.code) === protocol)
      ? this
      : new Registry([...this, ...protocols])
  }

  /** A registry without these protocols, whichever classes stand for them here. */
  without(...protocols: ProtocolClass[]): Registry {
    return new Registry([...this].filter((kept) => !protocols.some((protocol) => isSameProtocol(kept, protocol))))
  }

  /** The class with this name, alias or code. */
  get(key: string | number): ProtocolClass | undefined {
    return this.#entries.get(key)?.protocol
  }

  /** Each class once, in the order of registration. */
  [Symbol.iterator](): Iterator<ProtocolClass> {
    return new Set([...this.#entries.values()].map((entry) => entry.protocol)).values()
  }

  /** @internal */
  entry(key: string | number): Entry {
    return this.#entries.get(key) ?? refuse('a known protocol', key, 'unknown-protocol')
  }

  /** @internal */
  entryByName(name: string): Entry {
    const entry = this.#bySlot[slotOf(name)]
    return entry?.prefix === name ? entry : this.entry(name)
  }

  /** @internal */
  entryByCode(code: number): Entry {
    return this.#byCode[code] ?? this.entry(code)
  }
}

/** The classes that `registry` adds to `base`, or puts in place of its own. */
export function additions(registry: Registry, base: Registry): ProtocolClass[] {
  return [...registry].filter((protocol) => base.get(protocol.code) !== protocol)
}

/** The registry of addresses that were given none. Only `registry` in `compat/` changes it. */
export const defaults = { registry: Registry.standard }
