import { BASE58 } from '../../encodings/bases.js'
import { type Packed, unpack } from '../../encodings/packed.js'

// Short base58, four digits or three bytes to a limb. The other base's powers come from a table,
// so the products are summed without carrying: 16 of them stay below 2 ** 53, where doubles are exact.

const MAX_LIMBS = 16
export const MAX_DIGITS = 4 * MAX_LIMBS
export const MAX_BYTES = 3 * MAX_LIMBS

const DIGIT_LIMB = 58 ** 4
const BYTE_LIMB = 256 ** 3
const CHARS = unpack(BASE58)
const ZERO = CHARS[0] as number
const DIGITS = new Int8Array(128).map((_, char) => CHARS.indexOf(char))

/** Row `j` holds limb `j`, in base `to`, of each power of `from`. */
const powersOf = (from: number, to: number): Float64Array =>
  new Float64Array(MAX_LIMBS ** 2).map((_, n) =>
    Number((BigInt(from) ** BigInt(n % MAX_LIMBS) / BigInt(to) ** BigInt((n / MAX_LIMBS) | 0)) % BigInt(to)),
  )

const POWERS_IN_BYTES = powersOf(DIGIT_LIMB, BYTE_LIMB)
const POWERS_IN_DIGITS = powersOf(BYTE_LIMB, DIGIT_LIMB)

const limbs = new Int32Array(MAX_LIMBS + 1) // least significant first
const output: number[] = Array(2 * MAX_DIGITS).fill(0) // filled from the end

/** Turns `count` limbs into one more of size `to`, in place: limb `j` depends only on those from `j` up. */
function convert(count: number, powers: Float64Array, to: number): void {
  for (let j = 0, carry = 0; j <= count; j++) {
    let sum = 0
    for (let i = j; i < count; i++) sum += (limbs[i] as number) * (powers[j * MAX_LIMBS + i] as number)
    sum += carry
    carry = Math.floor(sum / to)
    limbs[j] = sum - carry * to
  }
}

/** Decodes at most `MAX_DIGITS` digits. */
export function packBase58(text: string, start: number, end: number): Packed | undefined {
  let count = 0
  for (let stop = end; stop > start; stop -= 4) {
    let limb = 0
    for (let i = Math.max(start, stop - 4); i < stop; i++) {
      const digit = DIGITS[text.charCodeAt(i)] ?? -1
      if (digit < 0) return undefined
      limb = limb * 58 + digit
    }
    limbs[count++] = limb
  }
  convert(count, POWERS_IN_BYTES, BYTE_LIMB)
  let at = output.length
  for (let j = 0; j <= count; j++) {
    const limb = limbs[j] as number
    output[--at] = limb & 0xff
    output[--at] = (limb >> 8) & 0xff
    output[--at] = limb >> 16
  }
  while (output[at] === 0) at++
  while (start < end && text.charCodeAt(start++) === ZERO) output[--at] = 0
  return String.fromCharCode(...output.slice(at))
}

/** Encodes at most `MAX_BYTES` bytes. */
export function printBase58(packed: Packed, start: number, end: number): string {
  let count = 0
  for (let stop = end; stop > start; stop -= 3) {
    let limb = 0
    for (let i = Math.max(start, stop - 3); i < stop; i++) limb = limb * 256 + packed.charCodeAt(i)
    limbs[count++] = limb
  }
  convert(count, POWERS_IN_DIGITS, DIGIT_LIMB)
  let at = output.length
  for (let j = 0; j <= count; j++) {
    const limb = limbs[j] as number
    output[--at] = CHARS[limb % 58] as number
    output[--at] = CHARS[((limb / 58) | 0) % 58] as number
    output[--at] = CHARS[((limb / 58 ** 2) | 0) % 58] as number
    output[--at] = CHARS[(limb / 58 ** 3) | 0] as number
  }
  while (output[at] === ZERO) at++
  while (start < end && packed.charCodeAt(start++) === 0) output[--at] = ZERO
  return String.fromCharCode(...output.slice(at))
}
