import { Fault } from '../errors.js'
import type { Packed } from './packed.js'
import { varintAt, varintEnd } from './varint.js'

export const IDENTITY = 0x00
export const SHA2_256 = 0x12

const MAX_BYTES = 256

/** Enough characters for a CID of the longest multihash, in hex. */
export const MAX_MULTIHASH_TEXT = 530

const notMultihash = (cause: string): Fault => new Fault('invalid-value', `expected a multihash, but ${cause}`)

/** The offset of the digest, if these bytes are a code, a length, and a digest of exactly that length. */
export function digestStart(packed: Packed, start: number, end: number): number | Fault {
  const codeEnd = varintEnd(packed, start, end)
  if (typeof codeEnd !== 'number') return notMultihash('its code is malformed or cut off')
  const lengthEnd = varintEnd(packed, codeEnd, end)
  if (typeof lengthEnd !== 'number') return notMultihash('its length is malformed or cut off')

  const stated = varintAt(packed, codeEnd)
  const found = end - lengthEnd
  if (found < stated) return notMultihash(`its digest is cut off after ${found} of ${stated} bytes`)
  if (found > stated) return notMultihash(`its digest has ${found} bytes, not the ${stated} that it states`)
  if (end - start > MAX_BYTES) return notMultihash(`it is longer than ${MAX_BYTES} bytes`)
  return lengthEnd
}

export function checkMultihash(packed: Packed, start = 0, end = packed.length): Fault | undefined {
  const digest = digestStart(packed, start, end)
  return typeof digest === 'number' ? undefined : digest
}
