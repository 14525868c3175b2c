import { type ComponentSpan, frame, spansOf } from '../codec/binary.js'
import { BASE16, encode } from '../encodings/bases.js'
import { type Packed, unpack } from '../encodings/packed.js'
import { utf8At } from '../encodings/utf8.js'
import { varintAt } from '../encodings/varint.js'
import { expected, refuse } from '../errors.js'
import { type Protocol, V } from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { MAX_VALUE_BYTES } from '../protocols/kind.js'
import type { Registry } from '../protocols/registry.js'
import { codecErrorName } from './codecs.js'
import { errorNamed } from './errors.js'
import { packAnyValue } from './utf8.js'

// Version 13 accepts components that the binary format cannot represent. The drop-in stores each as the value of a
// stand-in: a protocol with the real protocol's code but a different name, so that no pattern matches it.

/** The suffix of a stand-in's name. */
export const MALFORMED = '-malformed'

// A stand-in starts with code 0, which no protocol has, and then a marker character above 255, which no byte can equal.
const HOLDS_BYTES = '\0\u0100'
const HOLDS_TEXT = '\0\u0101'
type Mark = typeof HOLDS_BYTES | typeof HOLDS_TEXT

const standIns = { [HOLDS_BYTES]: new WeakMap<Entry, Entry>(), [HOLDS_TEXT]: new WeakMap<Entry, Entry>() }

const printHex = (packed: Packed, start: number, end: number): string => encode(BASE16, packed, start, end)

function newStandIn(real: Entry, mark: Mark): Entry {
  const prefix = real.prefix + MALFORMED
  const print = mark === HOLDS_BYTES ? printHex : utf8At
  const unreadable = (): never => refuse('a well-formed component', prefix)

  class Malformed implements Protocol {
    static readonly code = real.code
    static readonly prefix = prefix
    static readonly size = V
    static readonly readText = unreadable
    static readonly readBytes = unreadable

    constructor(readonly held: Packed) {}

    writeText(): string {
      return print(this.held, 0, this.held.length)
    }

    writeBytes(): Uint8Array {
      return unpack(this.held)
    }
  }

  return {
    ...real,
    protocol: Malformed,
    prefix,
    size: V,
    printDecoded: undefined,
    packedCode: mark + real.packedCode,
    label: mark === HOLDS_BYTES ? `/${prefix}/` : real.label,
    print,
    instantiate: (_, packed, start, end) => new Malformed(packed.slice(start, end)),
  }
}

function standInFor(real: Entry, mark: Mark): Entry {
  const standIn = standIns[mark].get(real) ?? newStandIn(real, mark)
  standIns[mark].set(real, standIn)
  return standIn
}

/** A stand-in for a whole component, whose bytes are truncated or padded, or have no text form. */
export const holdBytes = (real: Entry, component: Packed): Packed => frame(standInFor(real, HOLDS_BYTES), component)

/** A stand-in for a value that has no bytes, such as the made-up peer id of a test. */
export const holdText = (real: Entry, value: string): Packed => frame(standInFor(real, HOLDS_TEXT), packAnyValue(value))

export function standInAt(packed: Packed, start: number, registry: Registry): Entry {
  const codeStart = start + HOLDS_BYTES.length
  const real = registry.entryByCode(varintAt(packed, codeStart)) as Entry
  return standInFor(real, packed.slice(start, codeStart) as Mark)
}

export const holdsBytes = (packed: Packed, start = 0): boolean => packed.startsWith(HOLDS_BYTES, start)

export const holdsText = (packed: Packed, start: number): boolean => packed.startsWith(HOLDS_TEXT, start)

export const hasStandIn = (packed: Packed): boolean => packed.includes(HOLDS_BYTES) || packed.includes(HOLDS_TEXT)

export const hasBytes = (packed: Packed): boolean => !packed.includes(HOLDS_TEXT)

/** A component's bytes on the wire. Throws if the component has no bytes, as version 13 does. */
export function wireAt(packed: Packed, { entry, start, valueStart, end }: ComponentSpan): Packed {
  if (!holdsText(packed, start)) return packed.slice(holdsBytes(packed, start) ? valueStart : start, end)
  const value = utf8At(packed, valueStart, end)
  const fault = expected('a value that can be encoded as bytes', value).at(undefined, entry.label.slice(1, -1))
  // Version 13's decoders take quadratic time, so they never see a long value.
  const name = value.length > MAX_VALUE_BYTES ? undefined : codecErrorName(entry.code, 'valueToBytes', value)
  throw errorNamed(fault, name)
}

export function wireOf(packed: Packed, registry: Registry): Packed {
  if (!hasStandIn(packed)) return packed
  return spansOf(packed, registry)
    .map((span) => wireAt(packed, span))
    .join('')
}
