import { fromCharCodes, type Packed } from './packed.js'

// A path need not be UTF-8, and `TextDecoder` would replace or reject the invalid bytes.
// Here an invalid byte is decoded as a lone surrogate, U+DC80–U+DCFF, as in PEP 383.
const INVALID_BYTE_BASE = 0xdc00

const NON_ASCII = /[^\0-\x7f]/

// Indexed by the length of a sequence: the high bits of its first byte, and the smallest code point of that length.
const LEAD_BITS = [0, 0, 0xc0, 0xe0, 0xf0]
const LEAST = [0, 0, 0x80, 0x800, 0x10000]

export const isAscii = (text: string): boolean => !NON_ASCII.test(text)

export const isControl = (char: number): boolean => char < 0x20 || char === 0x7f

/** Whether `text` contains a control character or a lone surrogate. Neither is allowed in an address's text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: this pattern is meant to find them
export const isUnprintable = (text: string): boolean => /[\0-\x1f\x7f\p{Cs}]/u.test(text)

const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff

const lengthOf = (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4)

/** The code point of the well-formed sequence (RFC 3629) at `at`, or -1. */
function codePointAt(packed: Packed, at: number): number {
  const lead = packed.charCodeAt(at)
  if (lead < 0x80) return lead
  if (lead < 0xc0) return -1
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  let point = lead - (LEAD_BITS[length] as number)
  for (let i = 1; i < length; i++) {
    const byte = packed.charCodeAt(at + i)
    if ((byte & 0xc0) !== 0x80) return -1
    point = (point << 6) | (byte & 0x3f)
  }
  const isOverlong = point < (LEAST[length] as number)
  return isOverlong || isSurrogate(point) || point > 0x10ffff ? -1 : point
}

/** The text of the bytes between `start` and `end`. */
export function utf8At(packed: Packed, start: number, end: number): string {
  return decodeUtf8(packed.slice(start, end))
}

/** Decodes any bytes, including those that are not valid UTF-8. */
export function decodeUtf8(packed: Packed): string {
  if (isAscii(packed)) return packed
  const units: number[] = []
  for (let at = 0; at < packed.length; ) {
    const point = codePointAt(packed, at)
    if (point < 0) units.push(INVALID_BYTE_BASE + packed.charCodeAt(at))
    else if (point < 0x10000) units.push(point)
    else units.push(0xd800 + ((point - 0x10000) >> 10), 0xdc00 + (point & 0x3ff))
    at += point < 0 ? 1 : lengthOf(point)
  }
  return fromCharCodes(units)
}

/** The inverse of `decodeUtf8`. Returns undefined for a lone surrogate that does not represent a byte. */
export function encodeUtf8(text: string): Packed | undefined {
  if (isAscii(text)) return text
  const bytes: number[] = []
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) as number
    if (point > 0xffff) at++
    if (point >= INVALID_BYTE_BASE + 0x80 && point <= INVALID_BYTE_BASE + 0xff) bytes.push(point - INVALID_BYTE_BASE)
    else if (isSurrogate(point)) return undefined
    else pushSequence(bytes, point)
  }
  return fromCharCodes(bytes)
}

function pushSequence(bytes: number[], point: number): void {
  const length = lengthOf(point)
  let shift = 6 * (length - 1)
  bytes.push((LEAD_BITS[length] as number) | (point >> shift))
  for (shift -= 6; shift >= 0; shift -= 6) bytes.push(0x80 | ((point >> shift) & 0x3f))
}
