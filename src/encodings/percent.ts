import { hexDigitAt, PADDED_HEX } from './digits.js'
import { fromCharCodes, type Packed } from './packed.js'

// These work on bytes: a path need not be UTF-8, which is all that `encodeURIComponent` can carry.

const PERCENT = 37

/** Undefined unless two hex digits follow each "%". */
export function percentDecode(text: Packed): Packed | undefined {
  const bytes: number[] = []
  for (let at = 0; at < text.length; at++) {
    let byte = text.charCodeAt(at)
    if (byte === PERCENT) {
      const high = hexDigitAt(text, at + 1)
      const low = hexDigitAt(text, at + 2)
      if (high < 0 || low < 0) return undefined
      byte = high * 16 + low
      at += 2
    }
    bytes.push(byte)
  }
  return fromCharCodes(bytes)
}

const ESCAPES = PADDED_HEX.map((digits) => `%${digits.toUpperCase()}`)
const escapeByte = (byte: Packed): string => ESCAPES[byte.charCodeAt(0)] as string

/** Escapes each byte that the global pattern `unsafe` matches. */
export const percentEncode = (packed: Packed, unsafe: RegExp): string => packed.replace(unsafe, escapeByte)

// The signs that `encodeURIComponent` leaves as they are, and its output for a byte above 0x7f: %C2… or %C3….
const SIGNS_OF_DIFFERENCE = ['!', "'", '(', ')', '*', 'C2', 'C3']

/** Escapes all but the unreserved characters of RFC 3986. For most paths, the platform does just that. */
export function escapeReserved(packed: Packed, start?: number, end?: number): string {
  const bytes = packed.slice(start, end)
  const escaped = encodeURIComponent(bytes)
  return SIGNS_OF_DIFFERENCE.some((sign) => escaped.includes(sign)) ? percentEncode(bytes, /[^\w.~-]/g) : escaped
}
