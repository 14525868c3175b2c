import { createHash, createPublicKey, type KeyObject, verify } from 'node:crypto'
import { IDENTITY, SHA2_256 } from '../../encodings/multihash.js'
import { packVarint } from '../../encodings/varint.js'
import { P2p } from '../../protocols/peer.js'
import { ProbeFailure, wrongProtocol } from '../result.js'
import { Fields } from './protobuf.js'

// The fields of PublicKey.
const TYPE = 1
const DATA = 2

const MAX_INLINE_KEY_BYTES = 42

// Shorter keys have been factored, and longer keys take too long to verify.
const MIN_RSA_BITS = 1024
const MAX_RSA_BITS = 8192

// The start of a SubjectPublicKeyInfo. The point follows, and must have the size that these bytes state.
const ED25519_HEAD = Buffer.from('302a300506032b6570032100', 'hex')
const SECP256K1_HEAD = Buffer.from('3036301006072a8648ce3d020106052b8104000a032200', 'hex')
const ECDSA_HEADS = [
  '3059301306072a8648ce3d020106082a8648ce3d03010703420004', // P-256
  '3076301006072a8648ce3d020106052b8104002203620004', // P-384
  '30819b301006072a8648ce3d020106052b810400230381860004', // P-521
]

const ED25519_PRIME = 2n ** 255n - 19n
const Y_OF_ORDER_8 = 0x7a03ac9277fdc74ec6cc392cfa53202a0f67100d760b3cba4fd84d3d706a17c7n
const SMALL_ORDER_YS = [0n, 1n, ED25519_PRIME - 1n, Y_OF_ORDER_8, ED25519_PRIME - Y_OF_ORDER_8]

/** Indexed by their number in libp2p's peer id specification. `read` throws or returns undefined for a malformed key. */
const KEY_TYPES: { name: string; hash: string | null; read(data: Buffer): KeyObject | undefined }[] = [
  { name: 'RSA', hash: 'sha256', read: readRsa },
  { name: 'Ed25519', hash: null, read: readEd25519 },
  { name: 'secp256k1', hash: 'sha256', read: (data) => readSpki(Buffer.concat([SECP256K1_HEAD, data])) },
  { name: 'ECDSA', hash: 'sha256', read: (data) => (isOnNistCurve(data) ? readSpki(data) : undefined) },
]

/** The peer id of a public key in libp2p's protobuf, if that key has signed `message`. */
export function peerIdOfSigner(publicKey: Buffer, message: Buffer, signature: Buffer): string {
  const fields = new Fields(publicKey, 'public key')
  const [number, data] = [fields.number(TYPE), fields.bytes(DATA)]
  const type = KEY_TYPES[number]
  if (!type) throw wrongProtocol(`its key is of the unknown type ${number}`)
  let key: KeyObject | undefined
  try {
    key = type.read(data)
  } catch (error) {
    if (error instanceof ProbeFailure) throw error
  }
  if (!key) throw wrongProtocol(`its ${type.name} key is malformed`)
  if (!verify(type.hash, message, key, signature))
    throw wrongProtocol(`the signature for its ${type.name} key is wrong`)
  return peerIdOf(number, data)
}

/** The id comes from the one canonical encoding of the key, however it was sent. */
function peerIdOf(type: number, data: Buffer): string {
  const length = Buffer.from(packVarint(data.length), 'latin1')
  const encoded = Buffer.concat([Buffer.of(TYPE << 3, type, (DATA << 3) | 2), length, data])
  const isInline = encoded.length <= MAX_INLINE_KEY_BYTES
  const digest = isInline ? encoded : createHash('sha256').update(encoded).digest()
  return new P2p(Uint8Array.of(isInline ? IDENTITY : SHA2_256, digest.length, ...digest)).writeText()
}

/** Requires the canonical encoding. OpenSSL also reads other encodings and trailing bytes, which would change the id. */
function readSpki(der: Buffer): KeyObject | undefined {
  const key = createPublicKey({ key: der, format: 'der', type: 'spki' })
  return key.export({ format: 'der', type: 'spki' }).equals(der) ? key : undefined
}

const isOnNistCurve = (der: Buffer): boolean => ECDSA_HEADS.some((head) => der.toString('hex').startsWith(head))

function readRsa(data: Buffer): KeyObject | undefined {
  const key = readSpki(data)
  if (key?.asymmetricKeyType !== 'rsa') return undefined
  const { modulusLength: bits = 0, publicExponent = 0n } = key.asymmetricKeyDetails ?? {}
  if (bits < MIN_RSA_BITS || bits > MAX_RSA_BITS) {
    throw wrongProtocol(`its RSA key has ${bits} bits, but must have ${MIN_RSA_BITS} to ${MAX_RSA_BITS}`)
  }
  if (publicExponent < 3n) throw anyoneCanSign()
  return key
}

function readEd25519(data: Buffer): KeyObject | undefined {
  const key = readSpki(Buffer.concat([ED25519_HEAD, data]))
  const y = BigInt.asUintN(255, BigInt(`0x${Buffer.from(data).reverse().toString('hex')}`))
  if (SMALL_ORDER_YS.includes(y % ED25519_PRIME)) throw anyoneCanSign()
  return key
}

const anyoneCanSign = (): ProbeFailure => wrongProtocol('its key is so weak that anyone can sign with it')
