import { IDENTITY, SHA2_256 } from '../../encodings/multihash.js'
import type { Packed } from '../../encodings/packed.js'
import { MAX_BYTES, MAX_DIGITS, packBase58, printBase58 } from './base58.js'
import type { Shortcut } from './shortcut.js'

/** A SHA-256 multihash, or a short identity one: valid both as a peer id and as a certhash. */
function isCommonMultihash(packed: Packed, start: number, end: number): boolean {
  const code = packed.charCodeAt(start)
  const length = end - start
  const isKnown = code === SHA2_256 ? length === 34 : code === IDENTITY && length <= MAX_BYTES
  return isKnown && packed.charCodeAt(start + 1) === length - 2
}

export const fastPeerId: Shortcut = {
  pack(text, start, end) {
    const packed = end - start <= MAX_DIGITS ? packBase58(text, start, end) : undefined
    return packed && isCommonMultihash(packed, 0, packed.length) ? packed : undefined
  },
  accepts: isCommonMultihash,
  print: printBase58,
}

// SHA-256 in multibase `u`. The first three digits and the last one hold the header and the unused bits.
const SHA2_256_BASE64URL = /^uEi[A-D][\w-]{42}[AQgw]$/

export const fastCerthash: Shortcut = {
  pack(text, start, end) {
    const value = text.slice(start, end)
    return SHA2_256_BASE64URL.test(value) ? atob(value.slice(1).replace(/-/g, '+').replace(/_/g, '/')) : undefined
  },
  accepts: isCommonMultihash,
  print: (packed, start, end) =>
    `u${btoa(packed.slice(start, end)).replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '')}`,
}
