import { base58 } from '@scure/base'
import { decodeBigRadix } from './big-radix.js'
import { type Packed, unpack } from './packed.js'

// Most addresses end in a peer id, so this file has a fast base58 for short values. @scure/base handles longer ones.
// A number is stored in limbs of four digits or three bytes. The powers of the other base come from a table, so
// the products are summed without carrying: the sum of 16 is below 2 ** 53, where doubles are exact.

const MAX_LIMBS = 16
export const MAX_SHORT_DIGITS = 4 * MAX_LIMBS
export const MAX_SHORT_BYTES = 3 * MAX_LIMBS

const DIGIT_LIMB = 58 ** 4
const BYTE_LIMB = 256 ** 3

const CHAR_OF_DIGIT = unpack('123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz')
const DIGIT_OF_CHAR = Int8Array.from({ length: 128 }, (_, char) => CHAR_OF_DIGIT.indexOf(char))
const ZERO_CHAR = CHAR_OF_DIGIT[0] as number

/** The item at `[place * MAX_LIMBS + exponent]` is the limb of `from ** exponent` at that place, in base `to`. */
function powersOf(from: number, to: number): Float64Array {
  const table = new Float64Array(MAX_LIMBS * MAX_LIMBS)
  for (let exponent = 0; exponent < MAX_LIMBS; exponent++) {
    let power = BigInt(from) ** BigInt(exponent)
    for (let place = 0; place < MAX_LIMBS; place++) {
      table[place * MAX_LIMBS + exponent] = Number(power % BigInt(to))
      power /= BigInt(to)
    }
  }
  return table
}

const POWERS_IN_BYTES = powersOf(DIGIT_LIMB, BYTE_LIMB)
const POWERS_IN_DIGITS = powersOf(BYTE_LIMB, DIGIT_LIMB)

const limbs = new Int32Array(MAX_LIMBS + 2) // least significant first
const output: number[] = Array(2 * MAX_SHORT_DIGITS).fill(0) // filled from the end

/**
 * Converts `count` limbs to `count + 1` limbs of base `to`. It works in place, because an output limb depends only on
 * the input limbs at its own place and above. It computes two places at a time, which halves the number of passes.
 */
function convertLimbs(count: number, powers: Float64Array, to: number): void {
  let carry = 0
  for (let place = 0; place <= count; place += 2) {
    const row = place * MAX_LIMBS
    let low = 0
    let high = 0
    for (let i = place; i < count; i++) {
      const limb = limbs[i] as number
      low += limb * (powers[row + i] as number)
      high += limb * (powers[row + MAX_LIMBS + i] as number)
    }
    low += carry
    carry = Math.floor(low / to)
    limbs[place] = low - carry * to
    high += carry
    carry = Math.floor(high / to)
    limbs[place + 1] = high - carry * to
  }
}

/** Returns undefined for an invalid digit. This takes quadratic time, so callers must limit the length. */
export function parseBase58(text: string, start = 0, end = text.length): Packed | undefined {
  if (end - start > MAX_SHORT_DIGITS) return decodeBigRadix(base58, 58, text.slice(start, end))
  let count = 0
  for (let limbEnd = end; limbEnd > start; limbEnd -= 4) {
    let limb = 0
    for (let i = Math.max(start, limbEnd - 4); i < limbEnd; i++) {
      const digit = DIGIT_OF_CHAR[text.charCodeAt(i)] ?? -1
      if (digit < 0) return undefined
      limb = limb * 58 + digit
    }
    limbs[count++] = limb
  }
  convertLimbs(count, POWERS_IN_BYTES, BYTE_LIMB)

  let at = output.length
  for (let place = 0; place <= count; place++) {
    const limb = limbs[place] as number
    output[--at] = limb & 0xff
    output[--at] = (limb >> 8) & 0xff
    output[--at] = limb >> 16
  }
  // The result has as many leading zeros as the input.
  while (output[at] === 0) at++
  for (let i = start; i < end && text.charCodeAt(i) === ZERO_CHAR; i++) output[--at] = 0
  return String.fromCharCode(...output.slice(at))
}

/** Encodes at most 2,048 bytes, which is the limit of @scure/base. */
export function printBase58(packed: Packed, start = 0, end = packed.length): string {
  if (end - start > MAX_SHORT_BYTES) return base58.encode(unpack(packed, start, end))
  let count = 0
  for (let limbEnd = end; limbEnd > start; limbEnd -= 3) {
    let limb = 0
    for (let i = Math.max(start, limbEnd - 3); i < limbEnd; i++) limb = limb * 256 + packed.charCodeAt(i)
    limbs[count++] = limb
  }
  convertLimbs(count, POWERS_IN_DIGITS, DIGIT_LIMB)

  let at = output.length
  for (let place = 0; place <= count; place++) {
    const limb = limbs[place] as number
    output[--at] = CHAR_OF_DIGIT[limb % 58] as number
    output[--at] = CHAR_OF_DIGIT[((limb / 58) | 0) % 58] as number
    output[--at] = CHAR_OF_DIGIT[((limb / 58 ** 2) | 0) % 58] as number
    output[--at] = CHAR_OF_DIGIT[(limb / 58 ** 3) | 0] as number
  }
  while (output[at] === ZERO_CHAR) at++
  for (let i = start; i < end && packed.charCodeAt(i) === 0; i++) output[--at] = ZERO_CHAR
  return String.fromCharCode(...output.slice(at))
}
