import type { Packed } from './packed.js'
import { decode } from './radix.js'

const LETTERS = 'abcdefghijklmnopqrstuvwxyz'
const DIGITS = '0123456789'
const BASE62 = LETTERS.toUpperCase() + LETTERS + DIGITS

export const BASE16 = `${DIGITS}abcdef`
export const BASE32 = `${LETTERS}234567`
export const BASE58 = (DIGITS + LETTERS.toUpperCase() + LETTERS).replace(/[0OIl]/g, '')
export const BASE64URL = `${BASE62}-_`
export const I2P_BASE64 = `${BASE62}-~`

const MULTIBASE: Record<string, string> = {
  f: BASE16,
  b: BASE32,
  c: BASE32,
  k: DIGITS + LETTERS,
  z: BASE58,
  m: `${BASE62}+/`,
  u: BASE64URL,
}

// Room for a CID of the longest multihash in hex. Base58 and base36 take quadratic time, so length comes first.
const MAX_MULTIBASE_LENGTH = 530

/** Only ASCII changes: `toLowerCase` alone would turn the Kelvin sign into "k". */
export const lowerCase = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())

export const pad = (text: string, block: number): string => text + '='.repeat(-text.length & (block - 1))

/** Drops correct padding. Wrong padding leaves a "=", which no alphabet has. */
export function unpad(text: string, block: number): string {
  const bare = text.replace(/={1,6}$/, '')
  return pad(bare, block) === text ? bare : '='
}

export function decodeMultibase(text: string): Packed | undefined {
  if (text.length > MAX_MULTIBASE_LENGTH || !/^[fFbBcCkKzmMuU]/.test(text)) return undefined
  const alphabet = MULTIBASE[lowerCase(text.charAt(0))] as string
  const digits = (alphabet.length > 36 ? text : lowerCase(text)).slice(1)
  return decode(/^[cCMU]/.test(text) ? unpad(digits, alphabet === BASE32 ? 8 : 4) : digits, alphabet)
}
