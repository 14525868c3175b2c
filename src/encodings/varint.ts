import { MultiaddrError } from '../errors.js'
import type { Packed } from './packed.js'

/** Reads a minimal varint. uint8-varint takes padded ones too, which would give an address two spellings. */
export function varintAt(packed: Packed, at: number): number {
  for (let i = 0, value = 0, scale = 1; i < 8; i++, scale *= 128) {
    if (at + i >= packed.length) throw new MultiaddrError('truncated', 'the bytes end inside a varint')
    const byte = packed.charCodeAt(at + i)
    if (byte === 0 && i > 0) break
    value += (byte & 0x7f) * scale
    if (byte < 0x80) return value
  }
  throw new MultiaddrError('invalid-varint', 'expected a minimal varint of at most 8 bytes')
}

export function varintLength(value: number): number {
  // The largest values of 8 bytes round up to 2 ** 56.
  return value < 0x80 ? 1 : Math.min(8, 1 + varintLength(value / 0x80))
}

export function packVarint(value: number): Packed {
  if (value < 0x80) return String.fromCharCode(value)
  return String.fromCharCode((value & 0x7f) | 0x80) + packVarint(Math.floor(value / 0x80))
}
