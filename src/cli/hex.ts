// The command reads and prints bytes as hex. It recognises other notations only to name them in a message.

export const toHex = (bytes: Uint8Array): string => `0x${Buffer.from(bytes).toString('hex')}`

/** The digits, if the input is meant as hex. After `0x`, they may still be invalid. */
export function hexDigitsOf(input: string): string | undefined {
  if (/^0x[^.:/@]*$/i.test(input)) return input.slice(2)
  return /^[\da-f]+$/i.test(input) ? input : undefined
}

interface ByteNotation {
  /** Completes "these are bytes …". */
  readonly name: string
  readonly bytes: Uint8Array
  /** False for unpadded base64, which most words also are. */
  readonly isCertain: boolean
}

/** What languages print around a list of bytes: `[…]`, `{…}`, `<Buffer …>`, `Uint8Array(8) […]`. */
const LIST_WRAPPER = /^(<Buffer|Uint8Array\(\d+\)\s*\[|\[\]byte\{|[[{(])|[\]})>]$/g
const LIST_SEPARATOR = /[\s,:]+/
const HEX_BYTE = /^(0x)?[\da-f]{2}$/i
const DECIMAL_BYTE = /^(0|[1-9]\d{0,2})$/
const BASE64 = /^[\w+/-]{4,}={0,2}$/

/** Reads bytes that are written as a list, in hex or in decimal, or in base64. */
export function otherByteNotationOf(input: string): ByteNotation | undefined {
  const text = input.trim()
  const items = text.replace(LIST_WRAPPER, '').split(LIST_SEPARATOR).filter(Boolean)
  if (items.length > 1) return listOf(items, text.includes(','))
  if (text.startsWith('/') || !BASE64.test(text)) return undefined
  return { name: 'in base64', bytes: Buffer.from(text, 'base64'), isCertain: text.endsWith('=') }
}

function listOf(items: string[], hasCommas: boolean): ByteNotation | undefined {
  const isHex = items.every((item) => HEX_BYTE.test(item))
  const isDecimal = items.every((item) => DECIMAL_BYTE.test(item) && Number(item) < 256)
  // "54 11" could be either. Hex dumps have no commas.
  const radix = isDecimal && (hasCommas || !isHex) ? 10 : 16
  if (radix === 16 && !isHex) return undefined
  const bytes = Uint8Array.from(items, (item) => Number.parseInt(item, radix))
  return { name: radix === 16 ? 'as a list of hex pairs' : 'as a list of decimal numbers', bytes, isCertain: true }
}
