import { type BytesCoder, hex } from '@scure/base'
import { type Packed, pack } from './packed.js'

// @scure/base reads at most this much base36 or base58 at once, which is less than the longest value needs.
const MAX_DIGITS = 4096

const toBigInt = (bytes: Uint8Array): bigint => BigInt(`0x0${hex.encode(bytes)}`)

/** Reads text that is one big number, with a zero byte for each leading zero. Undefined for a foreign digit. */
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
