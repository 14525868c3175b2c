import { BASE32, BASE64, type Base, decodeValue, encode, pad, unpad } from '../encodings/bases.js'
import { type Packed, pack } from '../encodings/packed.js'
import { expected, Fault } from '../errors.js'
import { type Protocol, V } from './contract.js'
import { bytesOfText, instanceWith, KIND, type Kind, packText } from './kind.js'

/** I2P's base64 has "-" and "~" in place of "+" and "/". */
const I2P_BASE64: Base = { ...BASE64, name: "I2P's base64" }

function checkGarlic64(packed: Packed, start = 0, end = packed.length): Fault | undefined {
  return end - start >= 386 ? undefined : expected('at least 386 bytes', end - start)
}

function parseGarlic64(text: string): Packed | Fault {
  if (/[+/]/.test(text)) return expected(`"-" and "~" in place of "+" and "/"`, text)
  const digits = text.endsWith('=') ? unpad(text, 4) : text
  if (digits instanceof Fault) return digits
  return decodeValue(I2P_BASE64, digits.replaceAll('-', '+').replaceAll('~', '/'), checkGarlic64)
}

function encodeI2p(packed: Packed, start?: number, end?: number): string {
  return encode(I2P_BASE64, packed, start, end).replaceAll('+', '-').replaceAll('/', '~')
}

const printGarlic64 = (packed: Packed, start?: number, end?: number): string => pad(encodeI2p(packed, start, end), 4)

const garlic64s: Kind = {
  size: V,
  parse: (text, start, end) => parseGarlic64(text.slice(start, end)),
  isCanonical: (_, start, end) => (end - start) % 4 === 0,
  check: checkGarlic64,
  print: printGarlic64,
  instantiate: (protocol, packed, start, end) =>
    instanceWith(protocol, { destination: printGarlic64(packed, start, end) }),
}

/** `/garlic64/…`: a whole I2P destination. */
export class Garlic64 implements Protocol {
  static readonly code = 446
  static readonly prefix = 'garlic64'
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = garlic64s

  static readText(text: string): Garlic64 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Garlic64 {
    return new this(encodeI2p(pack(bytes)))
  }

  /** The destination in I2P's base64, with padding. */
  readonly destination: string

  /** Takes the destination in I2P's base64, with or without padding. */
  constructor(destination: string) {
    this.destination = printGarlic64(packText(garlic64s, String(destination)))
  }

  writeText(): string {
    return this.destination
  }

  writeBytes(): Uint8Array {
    return bytesOfText(garlic64s, this.destination)
  }
}

function checkGarlic32(packed: Packed, start = 0, end = packed.length): Fault | undefined {
  const length = end - start
  return length === 32 || length >= 35 ? undefined : expected('32 or at least 35 bytes', length)
}

const printGarlic32 = (packed: Packed, start?: number, end?: number): string => encode(BASE32, packed, start, end)

const garlic32s: Kind = {
  size: V,
  parse: (text, start, end) => decodeValue(BASE32, text.slice(start, end), checkGarlic32),
  isCanonical: (text, start, end) => !/[A-Z]/.test(text.slice(start, end)),
  check: checkGarlic32,
  print: printGarlic32,
  instantiate: (protocol, packed, start, end) =>
    instanceWith(protocol, { destination: printGarlic32(packed, start, end) }),
}

/** `/garlic32/…`: the short name of an I2P destination. */
export class Garlic32 implements Protocol {
  static readonly code = 447
  static readonly prefix = 'garlic32'
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = garlic32s

  static readText(text: string): Garlic32 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Garlic32 {
    return new this(printGarlic32(pack(bytes)))
  }

  /** The name in lower-case base32, without `.b32.i2p`. */
  readonly destination: string

  /** Takes the name in base32, in either letter case. */
  constructor(destination: string) {
    this.destination = printGarlic32(packText(garlic32s, String(destination)))
  }

  writeText(): string {
    return this.destination
  }

  writeBytes(): Uint8Array {
    return bytesOfText(garlic32s, this.destination)
  }
}
