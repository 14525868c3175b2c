import { type BytesCoder, base32nopad, base64nopad, base64urlnopad, hex } from '@scure/base'
import { expected, type Fault } from '../errors.js'
import { type Packed, pack, unpack } from './packed.js'
import { isAscii } from './utf8.js'

/** One of the bases of RFC 4648, without padding. */
export interface Base {
  readonly name: string
  readonly bitsPerDigit: number
  readonly coder: BytesCoder
}

export const BASE16: Base = { name: 'base16', bitsPerDigit: 4, coder: hex }
export const BASE64: Base = { name: 'base64', bitsPerDigit: 6, coder: base64nopad }
export const BASE64URL: Base = { name: 'base64url', bitsPerDigit: 6, coder: base64urlnopad }

/** Written in lower case, and read in either case. */
export const BASE32: Base = {
  name: 'base32',
  bitsPerDigit: 5,
  coder: {
    encode: (bytes) => base32nopad.encode(bytes).toLowerCase(),
    // `toUpperCase` would turn the non-ASCII "ſ" into the digit "S".
    decode: (digits) => base32nopad.decode(isAscii(digits) ? digits.toUpperCase() : digits),
  },
}

export function encode({ coder }: Base, packed: Packed, start?: number, end?: number): string {
  return coder.encode(unpack(packed, start, end))
}

/** Returns undefined for an invalid digit, and for stray bits: unused bits after the last byte that are not zero. */
export function decode({ coder }: Base, digits: string): Packed | undefined {
  try {
    return pack(coder.decode(digits))
  } catch {
    return undefined
  }
}

/** A further check on a value's decoded bytes. */
export type Requirement = (bytes: Packed) => Fault | undefined

/**
 * Decodes a value.
 * Truncated text usually has stray bits too, so `requirement` is checked first, to name the real cause.
 */
export function decodeValue(base: Base, digits: string, requirement: Requirement): Packed | Fault {
  const bytes = decode(base, digits)
  if (bytes !== undefined) return requirement(bytes) ?? bytes

  // Eight digits are whole bytes in every base, so this can fail only on an invalid digit.
  const filled = decode(base, digits.padEnd(Math.ceil(digits.length / 8) * 8, 'A'))
  if (filled === undefined) return expected(`only the digits of ${base.name}`, digits)
  const wholeBytes = filled.slice(0, Math.floor((digits.length * base.bitsPerDigit) / 8))
  return requirement(wholeBytes) ?? expected(`${base.name} without stray bits in its last digit`, digits)
}

export function pad(digits: string, block: number): string {
  return digits.padEnd(Math.ceil(digits.length / block) * block, '=')
}

/** The digits without their padding, which must fill the last block exactly. */
export function unpad(text: string, block: number): string | Fault {
  const digits = text.replace(/={1,6}$/, '')
  return pad(digits, block) === text ? digits : expected(`"=" up to a multiple of ${block} characters`, text)
}
