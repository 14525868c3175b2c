import { BASE32, I2P_BASE64, lowerCase, pad, unpad } from '../encodings/bases.js'
import { type Packed, pack, packUint16, uint16At, unpack } from '../encodings/packed.js'
import { decode, encode } from '../encodings/radix.js'
import { refuse } from '../errors.js'
import { StringProtocol } from './base.js'
import { classOf, type Protocol, V } from './contract.js'

const fromBase32 = (text: string): Packed => decode(lowerCase(text), BASE32) ?? ''

const fromI2pBase64 = (text: string): Packed => decode(/=$/.test(text) ? unpad(text, 4) : text, I2P_BASE64) ?? ''

abstract class OnionProtocol implements Protocol {
  static readText<T>(this: new (address: string) => T, text: string): T {
    return new this(text)
  }

  static readBytes<T>(this: new (address: string) => T, bytes: Uint8Array): T {
    return new this(`${encode(pack(bytes).slice(0, -2), BASE32)}:${uint16At(pack(bytes), bytes.length - 2)}`)
  }

  /** The service's name in lower case, without `.onion`. */
  readonly service: string
  /** From 1 to 65535. */
  readonly port: number

  /** Takes `service:port`. */
  constructor(address: string) {
    const [, service = '', port] = /^([a-z2-7]+):(\d+)$/i.exec(address) ?? []
    const length = ((classOf(this).size - 2) * 8) / 5
    this.service = service.toLowerCase()
    this.port = Number(port)
    if (service.length !== length || this.port < 1 || this.port > 0xffff) {
      refuse(`${length} characters of base32, ":" and a port from 1 to 65535`, address)
    }
  }

  writeText(): string {
    return `${this.service}:${this.port}`
  }

  writeBytes(): Uint8Array {
    return unpack(fromBase32(this.service) + packUint16(this.port))
  }
}

/** `/onion/<16 characters>:80`: a version 2 Tor service. */
export class Onion extends OnionProtocol {
  static readonly code = 444
  static readonly prefix = 'onion'
  static readonly size = 12
}

/** `/onion3/<56 characters>:80`: a version 3 Tor service. */
export class Onion3 extends OnionProtocol {
  static readonly code = 445
  static readonly prefix = 'onion3'
  static readonly size = 37
}

/** `/garlic64/…`: a whole I2P destination. */
export class Garlic64 implements Protocol {
  static readonly code = 446
  static readonly prefix = 'garlic64'
  static readonly size: number = V

  static readText(text: string): Garlic64 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Garlic64 {
    return new this(encode(pack(bytes), I2P_BASE64))
  }

  /** In I2P's base64, padded. */
  readonly destination: string

  constructor(destination: string) {
    const bytes = fromI2pBase64(String(destination))
    if (bytes.length < 386) refuse('at least 386 bytes in base64', destination)
    this.destination = pad(encode(bytes, I2P_BASE64), 4)
  }

  writeText(): string {
    return this.destination
  }

  writeBytes(): Uint8Array {
    return unpack(fromI2pBase64(this.destination))
  }
}

/** `/garlic32/…`: the short name of an I2P destination. */
export class Garlic32 implements Protocol {
  static readonly code = 447
  static readonly prefix = 'garlic32'
  static readonly size: number = V

  static readText(text: string): Garlic32 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Garlic32 {
    return new this(encode(pack(bytes), BASE32))
  }

  /** In lower-case base32, without `.b32.i2p`. */
  readonly destination: string

  constructor(destination: string) {
    const bytes = fromBase32(String(destination))
    if (bytes.length < 35 && bytes.length !== 32) refuse('32 or at least 35 bytes in base32', destination)
    this.destination = encode(bytes, BASE32)
  }

  writeText(): string {
    return this.destination
  }

  writeBytes(): Uint8Array {
    return unpack(fromBase32(this.destination))
  }
}

/** `/memory/node-a`: an endpoint inside the same process. */
export class Memory extends StringProtocol {
  static readonly code = 777
  static readonly prefix = 'memory'
}
