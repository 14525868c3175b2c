import { refuse } from '../errors.js'
import type { Packed } from './packed.js'
import { percentDecode, percentEncode } from './percent.js'

/** Control characters and lone surrogates: no address holds them in its text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
export const UNPRINTABLE = /[\x00-\x1f\x7f\p{Cs}]/u

// A run of well-formed multi-byte sequences (RFC 3629, section 4), or else one stray byte.
const NON_ASCII =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3})+)|[\x80-\xff]/g

/** Decodes any bytes. One that is not UTF-8 becomes U+DC80–U+DCFF, as in PEP 383. */
export function decodeUtf8(packed: Packed): string {
  return packed.replace(NON_ASCII, (bytes, wellFormed) =>
    wellFormed ? decodeURIComponent(percentEncode(bytes)) : String.fromCharCode(0xdc00 + bytes.charCodeAt(0)),
  )
}

/** The inverse of `decodeUtf8`. It refuses the other lone surrogates. */
export function encodeUtf8(text: string): Packed {
  return text.replace(/(\P{Cs}+)|./gu, (chars, wellFormed) => {
    if (wellFormed) return percentDecode(encodeURIComponent(chars))
    const byte = chars.charCodeAt(0) - 0xdc00
    return byte >= 0x80 && byte <= 0xff ? String.fromCharCode(byte) : refuse('UTF-8 text', text)
  })
}
