import { type BytesCoder, hex } from '@scure/base'
import { type Packed, pack } from './packed.js'

// @scure/base decodes at most this many digits of base36 or base58 at once. The longest value has more.
const MAX_DIGITS = 4096

const toBigInt = (bytes: Uint8Array): bigint => BigInt(`0x0${hex.encode(bytes)}`)

/** Decodes text that is one big number. Each leading zero is a zero byte. Returns undefined for an invalid digit. */
export function decodeBigRadix(coder: BytesCoder, radix: number, text: string): Packed | undefined {
  try {
    return pack(text.length <= MAX_DIGITS ? coder.decode(text) : decodeInTwo(coder, radix, text))
  } catch {
    return undefined
  }
}

function decodeInTwo(coder: BytesCoder, radix: number, text: string): Uint8Array {
  const high = toBigInt(coder.decode(text.slice(0, -MAX_DIGITS)))
  const low = toBigInt(coder.decode(text.slice(-MAX_DIGITS)))
  const value = high * BigInt(radix) ** BigInt(MAX_DIGITS) + low
  const digits = value === 0n ? '' : value.toString(16)

  const zero = coder.encode(Uint8Array.of(0))
  let zeros = 0
  while (text[zeros] === zero) zeros++
  const byteCount = zeros + Math.ceil(digits.length / 2)
  return hex.decode(digits.padStart(2 * byteCount, '0'))
}
