const ZERO = 48
const LOWER_A = 97
const LOWER_CASE_BIT = 0x20

/** The value of these ASCII digits, or NaN. It is exact up to 2 ** 53, and a larger number never rounds below that. */
export function parseDecimal(text: string, start: number, end: number): number {
  if (start >= end) return Number.NaN
  let value = 0
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO
    if (digit < 0 || digit > 9) return Number.NaN
    value = value * 10 + digit
  }
  return value
}

export function hasLeadingZero(text: string, start: number, end: number): boolean {
  return end - start > 1 && text.charCodeAt(start) === ZERO
}

/** The value of the hex digit at `at`, in either case, or -1. */
export function hexDigitAt(text: string, at: number): number {
  const char = text.charCodeAt(at)
  if (char >= ZERO && char <= ZERO + 9) return char - ZERO
  const letter = (char | LOWER_CASE_BIT) - LOWER_A
  return letter >= 0 && letter < 6 ? 10 + letter : -1
}

/** Each byte in hex: without padding, and padded to two digits. */
export const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16))
export const PADDED_HEX = HEX.map((digits) => digits.padStart(2, '0'))
