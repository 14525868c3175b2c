import { decodeUint8Array, encodeUint8Array, encodingLength } from 'uint8-varint'
import { Fault } from '../errors.js'
import { type Packed, pack } from './packed.js'

const MAX_LENGTH = 8
const CONTINUES = 0x80

const scratch = new Uint8Array(MAX_LENGTH)

/**
 * The offset after the varint at `start`.
 * This rejects padded varints, which uint8-varint accepts, so bytes stay canonical.
 */
export function varintEnd(packed: Packed, start: number, limit = packed.length): number | Fault {
  for (let at = start; at < start + MAX_LENGTH; at++) {
    if (at >= limit) return new Fault('truncated', 'the bytes end inside a varint')
    const byte = packed.charCodeAt(at)
    if (byte === 0 && at > start) break
    if (byte < CONTINUES) return at + 1
  }
  return new Fault('invalid-varint', 'expected a minimal varint of at most 8 bytes')
}

/** The value of a varint that `varintEnd` has accepted. */
export function varintAt(packed: Packed, start: number): number {
  const first = packed.charCodeAt(start)
  if (first < CONTINUES) return first
  // Most protocols have a two-byte code, and copying it for the library takes longer than decoding it here.
  const second = packed.charCodeAt(start + 1)
  if (second < CONTINUES) return first - CONTINUES + second * CONTINUES
  for (let i = 0; i < MAX_LENGTH; i++) scratch[i] = packed.charCodeAt(start + i)
  return decodeUint8Array(scratch, 0)
}

export function packVarint(value: number): Packed {
  if (value < CONTINUES) return String.fromCharCode(value)
  return pack(encodeUint8Array(value, new Uint8Array(encodingLength(value))))
}

export { encodingLength as varintLength }
