// Writes node records for tests, valid or not. It shares no code with src/enr.
import { RLP } from '@ethereumjs/rlp'
import { multiaddr } from '@multiformats/multiaddr'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { keccak_256 } from '@noble/hashes/sha3.js'

/** A fixed secret key for each number. */
export const secretKeyOf = (number) => keccak_256(Buffer.from(`test key ${number}`))

/** An item that is written exactly as these hex digits, so it need not be valid RLP. */
export const rawRlp = (hex) => ({ raw: Buffer.from(hex, 'hex') })

const encodeItem = (item) => item.raw ?? RLP.encode(typeof item === 'string' ? Buffer.from(item) : item)

export function encodeList(items) {
  const content = Buffer.concat(items.map(encodeItem))
  // A list's header is that of a string of the same length, plus 0x40.
  const list = Buffer.from(RLP.encode(Buffer.alloc(content.length, 0xff)))
  list[0] += 0x40
  content.copy(list, list.length - content.length)
  return list
}

export const recordText = (bytes) => `enr:${Buffer.from(bytes).toString('base64url')}`

export const recordBytes = (text) => Buffer.from(text.slice('enr:'.length), 'base64url')

/** The signature of a record's other items. */
export const signItems = (items, secretKey) =>
  secp256k1.sign(keccak_256(encodeList(items)), secretKey, { prehash: false })

/** The text of a record with exactly these items after its signature. */
export const signedRecord = (items, secretKey = secretKeyOf(1)) =>
  recordText(encodeList([signItems(items, secretKey), ...items]))

/** The other valid ECDSA signature for the same content. */
export function withHighS(signature) {
  const { r, s } = secp256k1.Signature.fromBytes(signature)
  return new secp256k1.Signature(r, secp256k1.Point.Fn.neg(s)).toBytes()
}

const ipBytes = (protocol, text) => multiaddr(`/${protocol}/${text}`).bytes.subarray(1)

/** The value of Waku's `multiaddrs` entry. Each address is text or bytes. */
export function wakuList(...addresses) {
  const encoded = addresses.map((address) => (typeof address === 'string' ? multiaddr(address).bytes : address))
  return Buffer.concat(encoded.flatMap((bytes) => [Uint8Array.of(bytes.length >> 8, bytes.length), bytes]))
}

/** A record's items after the signature. `id` and `secp256k1` are added, unless `entries` has them as undefined. */
export function recordItems(entries, { sequence = 1, secretKey = secretKeyOf(1) } = {}) {
  const all = { id: 'v4', secp256k1: secp256k1.getPublicKey(secretKey), ...entries }
  if (typeof all.ip === 'string') all.ip = ipBytes('ip4', all.ip)
  if (typeof all.ip6 === 'string') all.ip6 = ipBytes('ip6', all.ip6)
  const keys = Object.keys(all).filter((key) => all[key] !== undefined)
  keys.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
  return [sequence, ...keys.flatMap((key) => [key, all[key]])]
}

/**
 * The text of a signed record, such as `makeRecord({ ip: '127.0.0.1', udp: 9000 }, { sequence: 2 })`.
 * A value is a number, text, bytes, an array or a `rawRlp`. `ip` and `ip6` also take an address as text.
 */
export const makeRecord = (entries, options = {}) => signedRecord(recordItems(entries, options), options.secretKey)
