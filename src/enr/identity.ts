// The identity scheme "v4" of EIP-778: ECDSA on secp256k1, with Keccak-256.
import { type ECDSA, ecdsa, type WeierstrassPointCons, weierstrass } from '@noble/curves/abstract/weierstrass.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { printBase58 } from '../encodings/base58.js'
import { BASE16 } from '../encodings/bases.js'
import { type Packed, unpack } from '../encodings/packed.js'
import type { Fault } from '../errors.js'
import { recordFault } from './text.js'

const KEY_BYTES = 33
const SIGNATURE_BYTES = 64

// A peer id before its key: the headers of an identity multihash, and of libp2p's protobuf for a secp256k1 key.
const PEER_ID_HEAD = '\x00\x25\x08\x02\x12\x21'

/** The two names that a record's key gives its node. */
export interface NodeIds {
  readonly peerId: string
  readonly nodeId: string
}

// The curve is built here, on first use, from the parameters in SEC 2. @noble/curves/secp256k1.js has it ready, but also
// loads FROST, Schnorr and hash-to-curve: 30 ms instead of 13 at each start of the checker. A test compares the two.
function buildCurve(): WeierstrassPointCons<bigint> {
  const parameters = {
    p: 2n ** 256n - 2n ** 32n - 977n,
    n: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
    h: 1n,
    a: 0n,
    b: 7n,
    Gx: 0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798n,
    Gy: 0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8n,
  }
  // The curve's GLV endomorphism halves the number of doublings in a verification.
  const beta = 0x7ae96a2b657c07106e64479eac3434e99cf0497512f58995c1396c28719501een
  const a1 = 0x3086d221a7d46bcde86c90e49284eb15n
  const b1 = -0xe4437ed6010e88286f547fa90abfe4c3n
  return weierstrass(parameters, {
    endo: {
      beta,
      basises: [
        [a1, b1],
        [a1 - b1, a1],
      ],
    },
  })
}

let scheme: ECDSA | undefined

/** Signs and verifies as the scheme "v4" does. */
export function schemeV4(): ECDSA {
  scheme ??= ecdsa(buildCurve(), keccak_256)
  return scheme
}

/** The discovery id of an uncompressed public key. */
export const nodeIdOf = (publicKey: Uint8Array): Uint8Array => keccak_256(publicKey.subarray(1))

/** The ids of `key`, if that key has signed `content`. */
export function verifySigner(key: Packed, content: Packed, signature: Packed): NodeIds | Fault {
  const publicKey = decompress(key)
  if (!publicKey) return recordFault('has a "secp256k1" entry that is not a valid compressed public key')
  if (signature.length !== SIGNATURE_BYTES) {
    return recordFault(`has a signature of ${signature.length} bytes, not ${SIGNATURE_BYTES}`)
  }
  const { verify, Signature } = schemeV4()
  if (!verify(unpack(signature), unpack(content), publicKey, { lowS: false })) {
    return recordFault('does not match its signature: it was edited after signing, or damaged when it was copied')
  }
  if (Signature.fromBytes(unpack(signature)).hasHighS()) {
    return recordFault('has a high-S signature, which go-ethereum refuses: sign it again with a low S')
  }
  return { peerId: printBase58(PEER_ID_HEAD + key), nodeId: BASE16.coder.encode(nodeIdOf(publicKey)) }
}

function decompress(key: Packed): Uint8Array | undefined {
  if (key.length !== KEY_BYTES) return undefined
  try {
    return schemeV4().Point.fromBytes(unpack(key)).toBytes(false)
  } catch {
    return undefined
  }
}
