import { attempt } from '../errors.js'
import type { Packed } from './packed.js'
import { varintAt, varintLength } from './varint.js'

export const IDENTITY = 0x00
export const SHA2_256 = 0x12

const MAX_BYTES = 256

/** The digest, if `multihash` is a code, a length, and exactly that many bytes. */
export function digestOf(multihash: Packed): Packed | undefined {
  return attempt(() => {
    const at = varintLength(varintAt(multihash, 0))
    const length = varintAt(multihash, at)
    const digest = multihash.slice(at + varintLength(length))
    return digest.length === length && multihash.length <= MAX_BYTES ? digest : undefined
  })
}
