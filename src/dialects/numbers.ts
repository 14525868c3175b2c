import { hex } from '@scure/base'
import { refuse } from '../errors.js'
import { classOf, type ProtocolClass } from '../protocols/contract.js'
import { requireSize } from '../protocols/kind.js'
import { Memory } from '../protocols/memory.js'
import { StringProtocol } from '../protocols/string.js'

/** A fixed number of bytes, written in hex. */
export abstract class HexProtocol extends StringProtocol {
  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    return new this(hex.encode(bytes))
  }

  constructor(digits: string) {
    super(digits.toLowerCase())
    const length = 2 * classOf(this).size
    if (digits.length !== length || /[^\da-f]/i.test(digits)) refuse(`${length} hex digits`, digits)
  }

  writeBytes(): Uint8Array {
    return hex.decode(this.value)
  }
}

/** An unsigned number of up to 64 bits. The value is decimal text, because a `number` would round it. */
export abstract class Uint64Protocol extends StringProtocol {
  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    // biome-ignore lint/complexity/noThisInStatic: the subclass has the size
    requireSize(bytes, (this as unknown as ProtocolClass).size)
    let value = 0n
    for (const byte of bytes) value = value * 256n + BigInt(byte)
    return new this(String(value))
  }

  constructor(decimal: string) {
    super(String(decimal).replace(/^0+(?=\d)/, ''))
    const max = (1n << BigInt(8 * classOf(this).size)) - 1n
    if (!/^\d{1,20}$/.test(this.value) || BigInt(this.value) > max) refuse(`a number from 0 to ${max}`, decimal)
  }

  writeBytes(): Uint8Array {
    const digits = BigInt(this.value).toString(16)
    return hex.decode(digits.padStart(2 * classOf(this).size, '0'))
  }
}

/** `/memory/4` as Go and Rust store it: a 64-bit number. */
export class NumericMemory extends Uint64Protocol {
  static readonly code = Memory.code
  static readonly prefix = Memory.prefix
  static readonly size = 8
}
