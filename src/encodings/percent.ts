import { hexDigitAt } from './digits.js'
import { fromCharCodes, type Packed } from './packed.js'

// These work on bytes: a path need not be UTF-8, which is all that `encodeURIComponent` can carry.

const PERCENT = 37
const HEX_DIGITS = '0123456789ABCDEF'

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

/** An encoder that escapes each byte which `kept` does not match. */
export function percentEncoder(kept: RegExp): (packed: Packed, start?: number, end?: number) => string {
  const isKept = Array.from({ length: 256 }, (_, byte) => kept.test(String.fromCharCode(byte)))
  return (packed, start = 0, end = packed.length) => {
    const chars: number[] = []
    for (let at = start; at < end; at++) {
      const byte = packed.charCodeAt(at)
      if (isKept[byte]) chars.push(byte)
      else chars.push(PERCENT, HEX_DIGITS.charCodeAt(byte >> 4), HEX_DIGITS.charCodeAt(byte & 0xf))
    }
    return fromCharCodes(chars)
  }
}
