import { parseBase58, printBase58 } from '../encodings/base58.js'
import { parseMultibase } from '../encodings/multibase.js'
import { checkMultihash, IDENTITY, MAX_MULTIHASH_TEXT, SHA2_256 } from '../encodings/multihash.js'
import { type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, Fault } from '../errors.js'
import { type Protocol, V } from './contract.js'
import { instanceWith, KIND, type Kind, kindOf, packTextOrBytes } from './kind.js'

// The bytes before the multihash in a CID: version 1, and then a codec.
const LIBP2P_KEY_CID = '\x01\x72'
// The codec 0x0920 is allowed only with an identity hash.
export const IDENTITY_CID = '\x01\xa0\x12'

// The prefix and the length of each common kind of peer id.
const USUAL_LENGTHS = Object.entries({ '12D3': 52, '16U': 53, Qm: 46, bafzaa: 65, bafzbe: 59, k51: 62 })

function checkPeerId(packed: Packed, start: number, end: number): Fault | undefined {
  const code = packed.charCodeAt(start)
  const isSha256 = code === SHA2_256 && packed.charCodeAt(start + 1) === 32
  if (code !== IDENTITY && !isSha256) return expected('a multihash, identity or SHA-256', unpack(packed, start, end))
  return checkMultihash(packed, start, end)
}

/** In base58, a SHA-256 multihash starts with "Qm" and an identity one with "1". Neither is a multibase prefix. */
export const isBase58Id = (text: string, start: number): boolean => text[start] === '1' || text[start] === 'Q'

function multihashOfCid(text: string): Packed | undefined {
  const cid = parseMultibase(text)
  if (cid instanceof Fault) return undefined
  if (cid.startsWith(LIBP2P_KEY_CID)) return cid.slice(LIBP2P_KEY_CID.length)
  const isIdentity = cid.startsWith(IDENTITY_CID) && cid.charCodeAt(IDENTITY_CID.length) === IDENTITY
  return isIdentity ? cid.slice(IDENTITY_CID.length) : undefined
}

function notPeerId(text: string): Fault {
  const usualLength = USUAL_LENGTHS.find(([start]) => text.startsWith(start))?.[1] ?? 0
  if (text.length >= usualLength) return expected('a peer id in base58 or a CID', text)
  return expected(`${usualLength} characters, but the peer id is cut off after ${text.length}`, text)
}

const peerIds: Kind = {
  size: V,
  parse(text, start, end) {
    if (end - start > MAX_MULTIHASH_TEXT) return notPeerId(text.slice(start, end))
    const multihash = isBase58Id(text, start) ? parseBase58(text, start, end) : multihashOfCid(text.slice(start, end))
    if (multihash === undefined || checkPeerId(multihash, 0, multihash.length)) return notPeerId(text.slice(start, end))
    return multihash
  },
  isCanonical: isBase58Id,
  check: checkPeerId,
  print: printBase58,
  instantiate: (protocol, packed, start, end) => instanceWith(protocol, { multihash: unpack(packed, start, end) }),
}

/**
 * `/p2p/12D3KooW…`: a peer id. The older name `/ipfs` is read as `/p2p`.
 *
 * @example
 * ```js
 * import { P2p } from 'multiaddr-kit'
 *
 * const id = new P2p('bafzbeidxm4k73ocgq4eylzhfc65cotmexdxgfu5d3gyqfisaca3w3spova')
 * id.writeText() // → 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
 * ```
 */
export class P2p implements Protocol {
  static readonly code = 421
  static readonly prefix = 'p2p'
  static readonly aliases: readonly string[] = ['ipfs']
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = peerIds

  static readText(text: string): P2p {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): P2p {
    return new this(bytes)
  }

  /** The peer id's bytes: an identity or SHA-256 multihash. */
  readonly multihash: Uint8Array

  /** Takes base58 text, a CID as text, or the bytes of the multihash. */
  constructor(id: string | Uint8Array) {
    this.multihash = unpack(packTextOrBytes(kindOf(this), id))
  }

  writeText(): string {
    return printBase58(pack(this.multihash))
  }

  writeBytes(): Uint8Array {
    return this.multihash
  }
}
