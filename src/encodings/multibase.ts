import { base36 } from '@scure/base'
import { expected, Fault } from '../errors.js'
import { parseBase58 } from './base58.js'
import { BASE16, BASE32, BASE64, BASE64URL, type Base, decodeValue, encode, type Requirement, unpad } from './bases.js'
import { decodeBigRadix } from './big-radix.js'
import type { Packed } from './packed.js'
import { isAscii } from './utf8.js'

/** Decodes multibase text. Base36 and base58 take quadratic time, so callers must limit the length. */
export function parseMultibase(text: string, requirement: Requirement = () => undefined): Packed | Fault {
  const digits = text.slice(1)
  switch (text[0]) {
    case 'f':
    case 'F':
      return decodeValue(BASE16, digits, requirement)
    case 'b':
    case 'B':
      return decodeValue(BASE32, digits, requirement)
    case 'c':
    case 'C':
      return decodePadded(BASE32, 8, digits, requirement)
    case 'm':
      return decodeValue(BASE64, digits, requirement)
    case 'M':
      return decodePadded(BASE64, 4, digits, requirement)
    case 'u':
      return decodeValue(BASE64URL, digits, requirement)
    case 'U':
      return decodePadded(BASE64URL, 4, digits, requirement)
    case 'k':
    case 'K':
      return checkedBy(requirement, parseBase36(digits) ?? expected('only the digits of base36', digits))
    case 'z':
      return checkedBy(requirement, parseBase58(digits) ?? expected('only the digits of base58', digits))
    default:
      return expected('a multibase prefix such as "u"', text)
  }
}

/** Encodes in base64url, whose multibase prefix is `u`. */
export function printMultibase(packed: Packed, start?: number, end?: number): string {
  return `u${encode(BASE64URL, packed, start, end)}`
}

function decodePadded(base: Base, block: number, text: string, requirement: Requirement): Packed | Fault {
  const digits = unpad(text, block)
  return digits instanceof Fault ? digits : decodeValue(base, digits, requirement)
}

function parseBase36(digits: string): Packed | undefined {
  // `toLowerCase` would turn the non-ASCII Kelvin sign into the digit "k".
  return isAscii(digits) ? decodeBigRadix(base36, 36, digits.toLowerCase()) : undefined
}

function checkedBy(requirement: Requirement, bytes: Packed | Fault): Packed | Fault {
  if (bytes instanceof Fault) return bytes
  return requirement(bytes) ?? bytes
}
