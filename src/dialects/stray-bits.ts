import { BASE32_ALPHABET, lowerAscii } from './rare-bases.js'

// Stray bits are the unused bits after the last whole byte. Go ignores them, and the standard classes require zeros.

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'
const BASE64 = `${ALPHANUMERIC}+/`
const BASE64_URL = `${ALPHANUMERIC}-_`
export const BASE64_I2P = `${ALPHANUMERIC}-~`

/** Clears the stray bits of padded or unpadded digits. */
export function withoutStrayBits(text: string, alphabet: string): string {
  const count = text.includes('=') ? text.indexOf('=') : text.length
  const last = alphabet.indexOf(text[count - 1] ?? '=')
  if (last < 0) return text
  const strayBits = (count * Math.log2(alphabet.length)) % 8
  return text.slice(0, count - 1) + alphabet[(last >> strayBits) << strayBits] + text.slice(count)
}

/** In unpadded base32, Go drops a final group of 1, 3 or 6 digits, which no encoder writes. */
function withoutStrayDigits(digits: string): string {
  const count = digits.length % 8
  const isStray = [1, 3, 6].includes(count) && /^[a-z2-7]+$/.test(digits)
  return isStray ? digits.slice(0, -count) : digits
}

/** In padded base32, Go ignores text after the padding, if the padding and that text are at most 8 characters. */
function withoutTail(text: string): string {
  const count = text.indexOf('=')
  return count % 8 > 0 && text.length - count <= 8 ? text.slice(0, Math.ceil(count / 8) * 8) : text
}

export function multibaseWithoutStrayBits(text: string): string {
  const prefix = text.slice(0, 1)
  const digits = text.slice(1)
  switch (prefix) {
    case 'b':
    case 'B':
      return prefix + withoutStrayBits(withoutStrayDigits(lowerAscii(digits)), BASE32_ALPHABET)
    case 'c':
    case 'C':
      return prefix + withoutStrayBits(withoutTail(lowerAscii(digits)), BASE32_ALPHABET)
    case 'm':
    case 'M':
      return prefix + withoutStrayBits(digits, BASE64)
    case 'u':
    case 'U':
      return prefix + withoutStrayBits(digits, BASE64_URL)
    default:
      return text
  }
}
