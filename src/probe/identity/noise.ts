import {
  createDecipheriv,
  createHash,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
} from 'node:crypto'
import type { Writable } from 'node:stream'
import type { Reader } from '../reader.js'
import { wrongProtocol } from '../result.js'
import { peerIdOfSigner } from './keys.js'
import { Fields } from './protobuf.js'

// The name is exactly as long as a hash, so Noise uses it unhashed as the first hash.
const PROTOCOL_NAME = Buffer.from('Noise_XX_25519_ChaChaPoly_SHA256')
const SIGNED_PREFIX = Buffer.from('noise-libp2p-static-key:')
const KEY_BYTES = 32
const TAG_BYTES = 16
const NOTHING = Buffer.alloc(0)
// Each key decrypts only one message, so its counter stays at zero.
const FIRST_NONCE = Buffer.alloc(12)

// The fields of NoiseHandshakePayload.
const IDENTITY_KEY = 1
const IDENTITY_SIGNATURE = 2

/** The first two of the three messages of Noise XX: `→ e`, and `← e, ee, s, es`. */
export async function proveByNoise(stream: Writable, reader: Reader): Promise<string> {
  const { publicKey, privateKey } = generateKeyPairSync('x25519')
  const ephemeral = publicKey.export({ type: 'spki', format: 'der' }).subarray(-KEY_BYTES)
  stream.write(Buffer.concat([Buffer.of(0, KEY_BYTES), ephemeral]))
  const length = (await reader.take(2)).readUint16BE()
  const { staticKey, payload } = decrypt(await reader.take(length), ephemeral, privateKey)

  const fields = new Fields(payload, 'Noise payload')
  const signed = Buffer.concat([SIGNED_PREFIX, staticKey])
  return peerIdOfSigner(fields.bytes(IDENTITY_KEY), signed, fields.bytes(IDENTITY_SIGNATURE))
}

/** Only the owner of the static key can have encrypted the payload, and only for this ephemeral key of ours. */
function decrypt(message: Buffer, ephemeral: Buffer, privateKey: KeyObject): { staticKey: Buffer; payload: Buffer } {
  const payloadStart = KEY_BYTES + KEY_BYTES + TAG_BYTES
  if (message.length < payloadStart + TAG_BYTES) throw undecryptable()
  const theirEphemeral = message.subarray(0, KEY_BYTES)
  const state = new SymmetricState()
  // The prologue and the payload of our message are empty.
  for (const part of [NOTHING, ephemeral, NOTHING, theirEphemeral]) state.mixHash(part)
  const staticKey = state.open(sharedSecret(privateKey, theirEphemeral), message.subarray(KEY_BYTES, payloadStart))
  const payload = state.open(sharedSecret(privateKey, staticKey), message.subarray(payloadStart))
  return { staticKey, payload }
}

const undecryptable = (): Error => wrongProtocol('its Noise message cannot be decrypted')

/** Runs a step that the peer's bytes can make fail. An exception anywhere else is a bug in this package. */
function orUndecryptable(step: () => Buffer): Buffer {
  try {
    return step()
  } catch {
    throw undecryptable()
  }
}

/** Throws for a key of small order, which would make the secret predictable. */
function sharedSecret(privateKey: KeyObject, theirs: Buffer): Buffer {
  const publicKey = createPublicKey({
    format: 'jwk',
    key: { kty: 'OKP', crv: 'X25519', x: theirs.toString('base64url') },
  })
  return orUndecryptable(() => diffieHellman({ privateKey, publicKey }))
}

/** The Noise Protocol Framework, section 5.2. */
class SymmetricState {
  #hash: Buffer = PROTOCOL_NAME
  #chainingKey: Buffer = PROTOCOL_NAME

  mixHash(data: Buffer): void {
    this.#hash = createHash('sha256').update(this.#hash).update(data).digest()
  }

  /** MixKey, and then DecryptAndHash. */
  open(secret: Buffer, sealed: Buffer): Buffer {
    const keys = Buffer.from(hkdfSync('sha256', secret, this.#chainingKey, NOTHING, 2 * KEY_BYTES))
    this.#chainingKey = keys.subarray(0, KEY_BYTES)
    const ciphertext = sealed.subarray(0, -TAG_BYTES)
    const decipher = createDecipheriv('chacha20-poly1305', keys.subarray(KEY_BYTES), FIRST_NONCE, {
      authTagLength: TAG_BYTES,
    })
    decipher.setAAD(this.#hash, { plaintextLength: ciphertext.length }).setAuthTag(sealed.subarray(-TAG_BYTES))
    this.mixHash(sealed)
    return Buffer.concat([decipher.update(ciphertext), orUndecryptable(() => decipher.final())])
  }
}
