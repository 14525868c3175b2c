import type { Packed } from './packed.js'

// Every base is an alphabet, and so are bytes, so one conversion serves both directions.
// @scure/base would make the bundle a sixth larger; a property test holds this equal to it.

const BYTES = String.fromCharCode(...Array(256).keys())

/** RFC 4648: the same bits in groups of another size. Only encoding keeps a last, partial group. */
function regroup(text: string, from: string, to: string): string {
  const fromBits = Math.log2(from.length)
  const toBits = Math.log2(to.length)
  let result = ''
  let buffer = 0
  let bits = 0
  for (const char of text) {
    buffer = (buffer << fromBits) | from.indexOf(char)
    for (bits += fromBits; bits >= toBits; bits -= toBits) result += to[(buffer >> (bits - toBits)) & (to.length - 1)]
  }
  return bits && from === BYTES ? result + to[(buffer << (toBits - bits)) & (to.length - 1)] : result
}

/** One big number in another radix, with its leading zeros. Quadratic, so callers limit the length. */
function rebase(text: string, from: string, to: string): string {
  let result = ''
  let zeros = ''
  let value = 0n
  for (const char of text) {
    value = value * BigInt(from.length) + BigInt(from.indexOf(char))
    if (!value) zeros += to[0]
  }
  for (; value > 0; value /= BigInt(to.length)) result = to[Number(value % BigInt(to.length))] + result
  return zeros + result
}

const converterFor = (alphabet: string): typeof rebase => (Math.log2(alphabet.length) % 1 ? rebase : regroup)

export function encode(packed: Packed, alphabet: string): string {
  return converterFor(alphabet)(packed, BYTES, alphabet)
}

/** Reads only what `encode` writes, which rules out foreign digits, a stray last digit and unused bits. */
export function decode(text: string, alphabet: string): Packed | undefined {
  const packed = converterFor(alphabet)(text, alphabet, BYTES)
  return encode(packed, alphabet) === text ? packed : undefined
}
