import { BASE16, lowerCase } from '../encodings/bases.js'
import { pack, unpack } from '../encodings/packed.js'
import { decode, encode } from '../encodings/radix.js'
import { refuse } from '../errors.js'
import { StringProtocol } from '../protocols/base.js'
import { classOf } from '../protocols/contract.js'
import { Memory } from '../protocols/overlay.js'

/** A fixed number of bytes, written in hex. */
export abstract class HexProtocol extends StringProtocol {
  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    return new this(encode(pack(bytes), BASE16))
  }

  constructor(hex: string) {
    super(lowerCase(hex))
    const digits = 2 * classOf(this).size
    if (hex.length !== digits || /[^\da-f]/i.test(hex)) refuse(`${digits} hex digits`, hex)
  }

  writeBytes(): Uint8Array {
    return unpack(decode(this.value, BASE16) as string)
  }
}

/** An unsigned number of up to 64 bits. Its value is decimal text, since a `number` would round it. */
export abstract class Uint64Protocol extends StringProtocol {
  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    return new this(String(BigInt(`0x0${encode(pack(bytes), BASE16)}`)))
  }

  constructor(decimal: string) {
    super(String(decimal).replace(/^0+(?=\d)/, ''))
    const max = 256n ** BigInt(classOf(this).size) - 1n
    if (!/^\d{1,20}$/.test(this.value) || BigInt(this.value) > max) refuse(`a number from 0 to ${max}`, decimal)
  }

  writeBytes(): Uint8Array {
    const bytes = new Uint8Array(8)
    new DataView(bytes.buffer).setBigUint64(0, BigInt(this.value))
    return bytes.subarray(8 - classOf(this).size)
  }
}

/** `/memory/4` as Go and Rust store it. */
export class NumericMemory extends Uint64Protocol {
  static readonly code = Memory.code
  static readonly prefix = Memory.prefix
  static readonly size = 8
}
