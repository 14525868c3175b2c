import { hexDigitAt, PADDED_HEX } from './digits.js'
import { fromCharCodes, type Packed } from './packed.js'

// These functions work on bytes, because a path need not be UTF-8, and `encodeURIComponent` handles only UTF-8.

const PERCENT = 37

/** Returns undefined unless two hex digits follow each "%". */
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

// `encodeURIComponent` is wrong for these: it leaves the symbols unescaped, and writes a high byte as %C2… or %C3….
const SIGNS_OF_WRONG_ESCAPING = ['!', "'", '(', ')', '*', 'C2', 'C3']

/**
 * Escapes all except the unreserved characters of RFC 3986. For most paths, the faster `encodeURIComponent` does that.
 */
export function escapeReserved(packed: Packed, start?: number, end?: number): string {
  const bytes = packed.slice(start, end)
  const escaped = encodeURIComponent(bytes)
  return SIGNS_OF_WRONG_ESCAPING.some((sign) => escaped.includes(sign)) ? percentEncode(bytes, /[^\w.~-]/g) : escaped
}
