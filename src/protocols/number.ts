import { hasLeadingZero, parseDecimal } from '../encodings/digits.js'
import { type Packed, pack, packUint16, unpack } from '../encodings/packed.js'
import { expected, type Fault, orThrow } from '../errors.js'
import { classOf, type Protocol, type ProtocolClass } from './contract.js'
import { instanceWith, KIND, type Kind, requireSize } from './kind.js'

const largest = (size: number): number => Math.min(256 ** size - 1, Number.MAX_SAFE_INTEGER)

function checkRange(value: number, max: number): Fault | undefined {
  const fits = Number.isInteger(value) && value >= 0 && value <= max
  return fits ? undefined : expected(`a number from 0 to ${max}`, value)
}

function parseNumber(text: string, start: number, end: number): number | Fault {
  const value = parseDecimal(text, start, end)
  return Number.isNaN(value) ? expected('a decimal number', text.slice(start, end)) : value
}

function numberAt(packed: Packed, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) value = value * 256 + packed.charCodeAt(at)
  return value
}

function packNumber(value: number, size: number): Packed {
  if (size === 2) return packUint16(value)
  let packed = ''
  for (let rest = value; packed.length < size; rest = Math.floor(rest / 256)) {
    packed = String.fromCharCode(rest & 0xff) + packed
  }
  return packed
}

function numberKind(size: number): Kind {
  const max = largest(size)
  return {
    size,
    parse(text, start, end) {
      const value = parseNumber(text, start, end)
      if (typeof value !== 'number') return value
      return checkRange(value, max) ?? packNumber(value, size)
    },
    isCanonical: (text, start, end) => !hasLeadingZero(text, start, end),
    check: (packed, start, end) => checkRange(numberAt(packed, start, end), max),
    print: (packed, start, end) => `${numberAt(packed, start, end)}`,
    instantiate: (protocol, packed, start, end) => instanceWith(protocol, { value: numberAt(packed, start, end) }),
  }
}

/**
 * A base class for an unsigned number, which is decimal in text and big-endian in bytes.
 * A subclass adds `code`, `prefix` and a fixed `size`.
 *
 * @example
 * ```js
 * import { Multiaddr, NumberProtocol } from 'multiaddr-kit'
 *
 * class Shard extends NumberProtocol {
 *   static code = 0x300002
 *   static prefix = 'shard'
 *   static size = 4
 * }
 * Multiaddr.of(new Shard(7)) // → /shard/7
 * ```
 */
export abstract class NumberProtocol implements Protocol {
  /** @internal */
  static get [KIND](): Kind {
    // biome-ignore lint/complexity/noThisInStatic: the subclass has the size
    return numberKind((this as unknown as ProtocolClass).size)
  }

  static readText<T>(this: new (value: number) => T, text: string): T {
    const digits = String(text)
    return new this(orThrow(parseNumber(digits, 0, digits.length)))
  }

  static readBytes<T>(this: new (value: number) => T, bytes: Uint8Array): T {
    // biome-ignore lint/complexity/noThisInStatic: the subclass has the size
    requireSize(bytes, (this as unknown as ProtocolClass).size)
    return new this(numberAt(pack(bytes), 0, bytes.length))
  }

  /** The number. */
  readonly value: number

  /** Takes an integer that fits in `size` bytes, and is at most `Number.MAX_SAFE_INTEGER`. */
  constructor(value: number) {
    orThrow(checkRange(value, largest(classOf(this).size)))
    this.value = value + 0 // never -0
  }

  writeText(): string {
    return `${this.value}`
  }

  writeBytes(): Uint8Array {
    const { size } = classOf(this)
    orThrow(checkRange(this.value, largest(size)))
    return unpack(packNumber(this.value, size))
  }
}
