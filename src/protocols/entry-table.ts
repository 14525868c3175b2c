import { refuse } from '../errors.js'
import type { Entry } from './entry.js'

const SMALL_CODES = 1000

/** A hash that distinguishes the common names, and is much cheaper than the engine's hash of a new string. */
function slotOf(name: string): number {
  return name.charCodeAt(0) * 4 + name.charCodeAt(name.length - 1) + name.length * 8
}

/** A registry's entries, indexed by code, name and alias. */
export class EntryTable {
  readonly #byKey = new Map<string | number, Entry>()
  // Most codes and names are also in these arrays, which are faster to read than the map.
  readonly #byCode: (Entry | undefined)[] = []
  readonly #bySlot: (Entry | undefined)[] = []

  // A deep copy would lose the private fields. Vitest does not copy an object that has a tag.
  readonly [Symbol.toStringTag] = 'EntryTable'

  constructor(entries: readonly Entry[]) {
    // Of two classes for one protocol, the later one replaces the earlier one and keeps its position.
    const byProtocol = new Map(entries.map((entry) => [`${entry.code}/${entry.prefix}`, entry]))
    for (const entry of byProtocol.values()) this.#index(entry)
  }

  #index(entry: Entry): void {
    for (const key of [entry.code, entry.prefix, ...(entry.protocol.aliases ?? [])]) {
      const existing = this.#byKey.get(key)
      if (existing) refuse(`a name or code that does not clash with ${existing.prefix}`, key, 'invalid-protocol')
      this.#byKey.set(key, entry)
    }
    if (entry.code < SMALL_CODES) this.#byCode[entry.code] = entry
    this.#bySlot[slotOf(entry.prefix)] ??= entry
  }

  /** Each entry once, in the order of registration. */
  get entries(): Entry[] {
    return [...new Set(this.#byKey.values())]
  }

  byKey(key: string | number): Entry | undefined {
    return this.#byKey.get(key)
  }

  byName(name: string): Entry | undefined {
    const entry = this.#bySlot[slotOf(name)]
    return entry?.prefix === name ? entry : this.#byKey.get(name)
  }

  byCode(code: number): Entry | undefined {
    return this.#byCode[code] ?? this.#byKey.get(code)
  }
}
