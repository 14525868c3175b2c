// libp2p's keys, Noise messages and certificates, written from the specifications and apart from the probe's readers.
import {
  createCipheriv,
  createHash,
  createHmac,
  createPublicKey,
  diffieHellman,
  ECDH,
  generateKeyPairSync,
  sign,
} from 'node:crypto'
import { base58 } from '@scure/base'
import { encode as varint } from 'uint8-varint'

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const hex = (text) => Buffer.from(text, 'hex')
const sha256 = (...parts) =>
  createHash('sha256')
    .update(bytesOf(...parts))
    .digest()
const spkiOf = (key) => key.export({ type: 'spki', format: 'der' })

export const field = (number, bytes) => bytesOf([(number << 3) | 2], varint(bytes.length), bytes)

/** A PublicKey message. */
export const encodeKey = (number, data) => bytesOf([8, number], field(2, data))

// In the order of their numbers.
const KEYS = {
  RSA: { generate: ['rsa', { modulusLength: 2048 }], dataOf: (spki) => spki },
  Ed25519: { generate: ['ed25519', {}], dataOf: (spki) => spki.subarray(-32) },
  secp256k1: {
    generate: ['ec', { namedCurve: 'secp256k1' }],
    dataOf: (spki) => ECDH.convertKey(spki.subarray(-65), 'secp256k1', undefined, undefined, 'compressed'),
  },
  ECDSA: { generate: ['ec', { namedCurve: 'P-256' }], dataOf: (spki) => spki },
}

export const KEY_TYPES = Object.keys(KEYS)

/** A new `{ id, data, publicKey, privateKey, sign }`. To make an impostor, give one identity the `sign` of another. */
export function identityOf(type = 'Ed25519', options = {}) {
  const [algorithm, defaults] = KEYS[type].generate
  const pair = generateKeyPairSync(algorithm, { ...defaults, ...options })
  const data = KEYS[type].dataOf(spkiOf(pair.publicKey))
  const publicKey = encodeKey(KEY_TYPES.indexOf(type), data)
  const multihash = publicKey.length > 42 ? [[0x12, 32], sha256(publicKey)] : [[0, publicKey.length], publicKey]
  return {
    id: base58.encode(bytesOf(...multihash)),
    data,
    publicKey,
    privateKey: pair.privateKey,
    sign: (message) => sign(type === 'Ed25519' ? null : 'sha256', message, pair.privateKey),
  }
}

const X25519_HEAD = hex('302a300506032b656e032100')
const rawOf = ({ publicKey }) => spkiOf(publicKey).subarray(-32)

/** The payload with which `identity` vouches for a static key. */
export const noisePayload = (identity, staticKey) =>
  bytesOf(field(1, identity.publicKey), field(2, identity.sign(bytesOf('noise-libp2p-static-key:', staticKey))))

/** Gives the function from the first message of Noise XX to the second. Both come with their lengths. */
export function noiseResponder(payloadOf) {
  const [ephemeral, fixed] = [generateKeyPairSync('x25519'), generateKeyPairSync('x25519')]
  const [ephemeralKey, staticKey] = [rawOf(ephemeral), rawOf(fixed)]
  const payload = payloadOf(staticKey)
  const hmac = (key, ...parts) =>
    createHmac('sha256', key)
      .update(bytesOf(...parts))
      .digest()

  return (first) => {
    const theirs = first.subarray(2)
    const publicKey = createPublicKey({ key: bytesOf(X25519_HEAD, theirs), type: 'spki', format: 'der' })
    let chain = Buffer.from('Noise_XX_25519_ChaChaPoly_SHA256')
    let hash = ['', theirs, '', ephemeralKey].reduce((before, part) => sha256(before, part), chain)

    function seal({ privateKey }, plaintext) {
      const temporary = hmac(chain, diffieHellman({ privateKey, publicKey }))
      chain = hmac(temporary, [1])
      const cipher = createCipheriv('chacha20-poly1305', hmac(temporary, chain, [2]), Buffer.alloc(12))
      const sealed = bytesOf(cipher.setAAD(hash).update(plaintext), cipher.final(), cipher.getAuthTag())
      hash = sha256(hash, sealed)
      return sealed
    }

    const message = bytesOf(ephemeralKey, seal(ephemeral, staticKey), seal(fixed, payload))
    return bytesOf([message.length >> 8, message.length], message)
  }
}

function der(tag, ...parts) {
  const content = bytesOf(...parts)
  const { length } = content
  const lengthBytes = length < 0x100 ? [0x81, length] : [0x82, length >> 8, length]
  return bytesOf([tag], length < 0x80 ? [length] : lengthBytes, content)
}

const sequence = (...parts) => der(0x30, ...parts)
const oid = (text) => der(6, hex(text))
const timeOf = (date) => der(0x18, new Date(date).toISOString().replace(/[-:T]|\.\d+/g, ''))
const nameOf = (text) => sequence(der(0x31, sequence(oid('550403'), der(0x0c, text))))
const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'))

export const extension = (id, value, { critical = false } = {}) =>
  sequence(oid(id), critical ? hex('0101ff') : [], der(4, value))

export const AUTHORITY = extension('551d13', sequence(hex('0101ff')), { critical: true })

/** Alternative names, of which an array is the bytes of an IP address. */
export const namesExtension = (...names) =>
  extension('551d11', sequence(...names.map((name) => der(Array.isArray(name) ? 0x87 : 0x82, name))))

export const signedKey = (identity, spki) =>
  sequence(der(4, identity.publicKey), der(4, identity.sign(bytesOf('libp2p-tls-handshake:', spki))))

export const libp2pExtension = (value, options) => extension('2b0601040183a25a0101', value, options)

/** A certificate and its key, as `tls` takes them. `extensionsOf` gets the public key. Without an issuer it signs itself. */
export function certificateOf(extensionsOf, { name = 'test', from = '2000-01-01', to = '2200-01-01', issuer } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' })
  const spki = spkiOf(publicKey)
  const body = sequence(
    hex('a003020102020101'), // version 3, serial number 1
    ECDSA_WITH_SHA256,
    nameOf(issuer?.name ?? name),
    sequence(timeOf(from), timeOf(to)),
    nameOf(name),
    spki,
    der(0xa3, sequence(...extensionsOf(spki))),
  )
  const raw = sequence(body, ECDSA_WITH_SHA256, der(3, [0], sign('sha256', body, issuer?.key ?? key)))
  const cert = `-----BEGIN CERTIFICATE-----\n${raw.toString('base64')}\n-----END CERTIFICATE-----\n`
  return { name, raw, cert, key }
}

export const libp2pCertificate = (identity, options) =>
  certificateOf((spki) => [libp2pExtension(signedKey(identity, spki))], options)
