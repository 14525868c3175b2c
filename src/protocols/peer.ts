import { fastCerthash, fastPeerId } from '../codec/fast/multihash.js'
import { BASE58, BASE64URL, decodeMultibase } from '../encodings/bases.js'
import { digestOf } from '../encodings/multihash.js'
import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { encode } from '../encodings/radix.js'
import { varintAt } from '../encodings/varint.js'
import { refuse } from '../errors.js'
import { type Protocol, V } from './contract.js'

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they match bytes
// Identity, or SHA-256 with 32 bytes.
const PEER_HASH = /^(\0|\x12\x20)/
// Version 1, then the codec libp2p-key (0x72), or 0x0920 where an identity hash follows.
const PEER_CID = /^\x01(?:\x72|\xa0\x12(?=\0))(.*)/s
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they match bytes

// How the usual kinds of peer id start, and how long they are.
const LENGTHS = Object.entries({ '12D3': 52, '16U': 53, Qm: 46, bafzaa: 65, bafzbe: 59, k51: 62 })

function decodePeerId(text: string): Packed | undefined {
  return /^(1|Qm)/.test(text) ? decodeMultibase(`z${text}`) : PEER_CID.exec(decodeMultibase(text) ?? '')?.[1]
}

function refusePeerId(id: string | Uint8Array): never {
  if (typeof id !== 'string') refuse('a multihash, identity or SHA-256', id)
  const length = LENGTHS.find(([start]) => id.startsWith(start))?.[1] ?? 0
  if (id.length < length) refuse(`${length} characters, but the peer id is cut off after ${id.length}`, id)
  refuse('a peer id in base58 or a CID', id)
}

/** The bytes of a multihash that was given as text or as bytes; none if it cannot be read. */
function bytesOf(given: string | Uint8Array, decode: (text: string) => Packed | undefined): Packed {
  return (isBytes(given) ? pack(given) : decode(String(given))) ?? ''
}

/** `/p2p/12D3KooW…`: a peer id. `/ipfs` is read as the same. */
export class P2p implements Protocol {
  static readonly code = 421
  static readonly prefix = 'p2p'
  static readonly aliases: readonly string[] = ['ipfs']
  static readonly size: number = V
  /** @internal */
  static readonly shortcut = fastPeerId

  static readText(text: string): P2p {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): P2p {
    return new this(bytes)
  }

  /** An identity or SHA-256 multihash. For reading only. */
  readonly multihash: Uint8Array

  /** Takes base58 text, a CID, or the multihash. */
  constructor(id: string | Uint8Array) {
    const hash = bytesOf(id, decodePeerId)
    this.multihash = PEER_HASH.test(hash) && digestOf(hash) !== undefined ? unpack(hash) : refusePeerId(id)
  }

  writeText(): string {
    return encode(pack(this.multihash), BASE58)
  }

  writeBytes(): Uint8Array {
    return this.multihash
  }
}

/** `/certhash/uEi…`: the hash of a certificate that the peer will present. */
export class Certhash implements Protocol {
  static readonly code = 466
  static readonly prefix = 'certhash'
  static readonly size: number = V
  /** @internal */
  static readonly shortcut = fastCerthash

  static readText(text: string): Certhash {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Certhash {
    return new this(bytes)
  }

  /** The code, length and digest together. For reading only. */
  readonly multihash: Uint8Array
  /** The multicodec code of the hash function: 0x12 is SHA-256. */
  readonly hashCode: number
  /** For reading only. */
  readonly digest: Uint8Array

  /** Takes multibase text, or the multihash. */
  constructor(multihash: string | Uint8Array) {
    const hash = bytesOf(multihash, decodeMultibase)
    this.digest = unpack(digestOf(hash) ?? refuse('a multihash of at most 256 bytes', multihash))
    this.hashCode = varintAt(hash, 0)
    this.multihash = unpack(hash)
  }

  writeText(): string {
    return `u${encode(pack(this.multihash), BASE64URL)}`
  }

  writeBytes(): Uint8Array {
    return this.multihash
  }
}
