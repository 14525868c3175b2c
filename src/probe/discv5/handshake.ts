// The initiator's half of the handshake: https://github.com/ethereum/devp2p/blob/master/discv5/discv5-theory.md
import { createHash, hkdfSync } from 'node:crypto'
import { RLP } from '@ethereumjs/rlp'
import { nodeIdOf, schemeV4 } from '../../enr/identity.js'
import { AES_KEY_BYTES } from './packet.js'

const KEY_AGREEMENT = Buffer.from('discovery v5 key agreement')
const IDENTITY_PROOF = Buffer.from('discovery v5 identity proof')

/** A node's discovery id, and its compressed public key. */
export interface PublicIdentity {
  readonly nodeId: Uint8Array
  readonly publicKey: Uint8Array
}

export interface OwnIdentity extends PublicIdentity {
  readonly secretKey: Uint8Array
}

export interface Handshake {
  /** For the header of the handshake packet. */
  readonly authdata: Buffer
  readonly writeKey: Buffer
  /** Only the owner of the other node's secret key can derive this key too. */
  readonly readKey: Buffer
}

export function newIdentity(secretKey: Uint8Array = schemeV4().utils.randomSecretKey()): OwnIdentity {
  const { getPublicKey } = schemeV4()
  return { secretKey, publicKey: getPublicKey(secretKey), nodeId: nodeIdOf(getPublicKey(secretKey, false)) }
}

/** A record without an endpoint, so that no node adds us to its table. */
function recordOf({ publicKey, secretKey }: OwnIdentity): Uint8Array {
  const sequence = 1
  const content = [sequence, 'id', 'v4', 'secp256k1', publicKey]
  return RLP.encode([schemeV4().sign(RLP.encode(content), secretKey), ...content])
}

/** Answers `challenge`, which is the head of a WHOAREYOU packet. */
export function answerChallenge(
  challenge: Buffer,
  own: OwnIdentity,
  remote: PublicIdentity,
  ephemeral: OwnIdentity = newIdentity(),
): Handshake {
  const { getSharedSecret, sign } = schemeV4()
  const secret = getSharedSecret(ephemeral.secretKey, remote.publicKey)
  const info = Buffer.concat([KEY_AGREEMENT, own.nodeId, remote.nodeId])
  const keys = Buffer.from(hkdfSync('sha256', secret, challenge, info, 2 * AES_KEY_BYTES))

  const proof = Buffer.concat([IDENTITY_PROOF, challenge, ephemeral.publicKey, remote.nodeId])
  const signature = sign(createHash('sha256').update(proof).digest(), own.secretKey, { prehash: false })
  const sizes = Buffer.of(signature.length, ephemeral.publicKey.length)
  return {
    authdata: Buffer.concat([own.nodeId, sizes, signature, ephemeral.publicKey, recordOf(own)]),
    writeKey: keys.subarray(0, AES_KEY_BYTES),
    readKey: keys.subarray(AES_KEY_BYTES),
  }
}
