import { pack, unpack } from '../encodings/packed.js'
import { percentDecode, percentEncode } from '../encodings/percent.js'
import { decodeUtf8, encodeUtf8, UNPRINTABLE } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { classOf, type Protocol, V } from './contract.js'

/** A base for a protocol without a value. Add `code` and `prefix`. */
export abstract class FlagProtocol implements Protocol {
  static readonly size: number = 0

  static readText<T>(this: new () => T): T {
    return new this()
  }

  static readBytes<T>(this: new () => T): T {
    return new this()
  }

  writeText(): string {
    return ''
  }

  writeBytes(): Uint8Array {
    return new Uint8Array()
  }
}

/** A base for an unsigned number: decimal in text, big-endian in bytes. Add `code`, `prefix` and a fixed `size`. */
export abstract class NumberProtocol implements Protocol {
  static readText<T>(this: new (value: number) => T, text: string): T {
    return new this(/^\d+$/.test(text) ? Number(text) : refuse('a decimal number', text))
  }

  static readBytes<T>(this: new (value: number) => T, bytes: Uint8Array): T {
    return new this(bytes.reduce((value, byte) => value * 256 + byte, 0))
  }

  readonly value: number

  constructor(value: number) {
    const max = Math.min(256 ** classOf(this).size - 1, Number.MAX_SAFE_INTEGER)
    if (!Number.isInteger(value) || value < 0 || value > max) refuse(`a number from 0 to ${max}`, value)
    this.value = value + 0 // never -0
  }

  writeText(): string {
    return `${this.value}`
  }

  writeBytes(): Uint8Array {
    return new Uint8Array(classOf(this).size).map((_, i) => this.value / 256 ** i).reverse()
  }
}

/** A base for UTF-8 text without `/` or control characters. Add `code` and `prefix`. */
export abstract class StringProtocol implements Protocol {
  static readonly size: number = V

  static readText<T>(this: new (value: string) => T, text: string): T {
    return new this(text)
  }

  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    return new this(decodeUtf8(pack(bytes)))
  }

  constructor(readonly value: string) {
    if (!isSegment(value)) refuse('UTF-8 text without "/" or control characters', value)
  }

  writeText(): string {
    return this.value
  }

  writeBytes(): Uint8Array {
    return unpack(encodeUtf8(this.value))
  }
}

/** A base for a path: any bytes, percent-encoded in text. Add `code` and `prefix`. */
export abstract class PathProtocol implements Protocol {
  static readonly size: number = V

  static readText<T>(this: new (path: string) => T, text: string): T {
    if (UNPRINTABLE.test(text) || /%(?![\da-f]{2})/i.test(text)) {
      refuse('two hex digits after each "%", and no control characters', text)
    }
    return new this(decodeUtf8(percentDecode(encodeUtf8(text))))
  }

  static readBytes<T>(this: new (path: string) => T, bytes: Uint8Array): T {
    return new this(decodeUtf8(pack(bytes)))
  }

  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(value)
  }

  /** The decoded path. A byte that is not UTF-8 appears as U+DC80–U+DCFF. */
  readonly path: string

  constructor(path: string) {
    // Through bytes and back, so that one path has one string.
    this.path = typeof path === 'string' && path ? decodeUtf8(encodeUtf8(path)) : refuse('a path', path)
  }

  writeText(): string {
    return percentEncode(encodeUtf8(this.path))
  }

  writeBytes(): Uint8Array {
    return unpack(encodeUtf8(this.path))
  }

  writeValue(): string {
    return this.path
  }
}

/** Whether `text` can stand between two slashes of an address. */
export function isSegment(text: unknown): boolean {
  return typeof text === 'string' && /^[^/]+$/.test(text) && !UNPRINTABLE.test(text)
}
