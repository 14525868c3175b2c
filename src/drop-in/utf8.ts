import type { Packed } from '../encodings/packed.js'
import { encodeUtf8 } from '../encodings/utf8.js'

/** The UTF-8 of text as version 13 writes it, with U+FFFD for a lone surrogate. */
export function packAnyText(text: string): Packed {
  return encodeUtf8(text.replace(/\p{Cs}/gu, '\ufffd')) as Packed
}

/** The UTF-8 of a decoded value, in which U+DC80–U+DCFF stand for bytes that are not UTF-8. */
export function packAnyValue(value: string): Packed {
  return encodeUtf8(value) ?? packAnyText(value)
}

/** The text of UTF-8 bytes as version 13 reads it, with U+FFFD for a byte that is not UTF-8. */
export function decodeAnyText(bytes: Uint8Array): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
}
