// The packets of the Node Discovery Protocol v5.1: https://github.com/ethereum/devp2p/blob/master/discv5/discv5-wire.md
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'

/** The values of a header's flag. */
export const ORDINARY = 0
export const WHOAREYOU = 1
export const HANDSHAKE = 2

export const AES_KEY_BYTES = 16

const VERSION = Buffer.of(0, 1)
const MIN_PACKET_BYTES = 63
const MAX_PACKET_BYTES = 1280
const TAG_BYTES = 16

// Where each field starts: masking IV, protocol id and version, flag, nonce, size of the authdata, and the authdata.
const PROTOCOL_AT = 16
const FLAG_AT = 24
const NONCE_AT = 25
const AUTHDATA_SIZE_AT = 37
const AUTHDATA_AT = 39

/** A packet without its masking. */
export interface Packet {
  /** The masking IV and the whole header. The message authenticates these bytes. */
  readonly head: Buffer
  /** Encrypted. Empty in a WHOAREYOU packet. */
  readonly message: Buffer
}

export const flagOf = (head: Buffer): number => head.readUint8(FLAG_AT)

export const nonceOf = (head: Buffer): Buffer => head.subarray(NONCE_AT, AUTHDATA_SIZE_AT)

export const authdataOf = (head: Buffer): Buffer => head.subarray(AUTHDATA_AT)

const protocolField = (protocolId: string): Buffer => Buffer.concat([Buffer.from(protocolId), VERSION])

/** A packet's head, with a random masking IV and a random nonce. */
export function newHead(protocolId: string, flag: number, authdata: Uint8Array): Buffer {
  const head = Buffer.concat([randomBytes(AUTHDATA_AT), authdata])
  head.set(protocolField(protocolId), PROTOCOL_AT)
  head.writeUint8(flag, FLAG_AT)
  head.writeUint16BE(authdata.length, AUTHDATA_SIZE_AT)
  return head
}

/** Masks or unmasks what follows the IV. The key is the start of the recipient's node id. */
function toggleMask(bytes: Buffer, recipientId: Uint8Array): Buffer {
  const iv = bytes.subarray(0, PROTOCOL_AT)
  const cipher = createCipheriv('aes-128-ctr', recipientId.subarray(0, AES_KEY_BYTES), iv)
  return Buffer.concat([iv, cipher.update(bytes.subarray(PROTOCOL_AT))])
}

export const writePacket = ({ head, message }: Packet, recipientId: Uint8Array): Buffer =>
  Buffer.concat([toggleMask(head, recipientId), message])

/** Undefined unless the datagram is a packet of this protocol for this recipient. */
export function readPacket(datagram: Buffer, protocolId: string, recipientId: Uint8Array): Packet | undefined {
  if (datagram.length < MIN_PACKET_BYTES || datagram.length > MAX_PACKET_BYTES) return undefined
  const unmasked = toggleMask(datagram, recipientId)
  if (!unmasked.subarray(PROTOCOL_AT, FLAG_AT).equals(protocolField(protocolId))) return undefined
  const messageAt = AUTHDATA_AT + unmasked.readUint16BE(AUTHDATA_SIZE_AT)
  if (messageAt > datagram.length) return undefined
  return { head: unmasked.subarray(0, messageAt), message: datagram.subarray(messageAt) }
}

export function encryptPacket(head: Buffer, plaintext: Uint8Array, key: Buffer): Packet {
  const cipher = createCipheriv('aes-128-gcm', key, nonceOf(head)).setAAD(head)
  return { head, message: Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]) }
}

/** Undefined unless the sender has `key`. */
export function decryptPacket({ head, message }: Packet, key: Buffer): Buffer | undefined {
  if (message.length < TAG_BYTES) return undefined
  const decipher = createDecipheriv('aes-128-gcm', key, nonceOf(head), { authTagLength: TAG_BYTES })
  decipher.setAAD(head).setAuthTag(message.subarray(-TAG_BYTES))
  try {
    return Buffer.concat([decipher.update(message.subarray(0, -TAG_BYTES)), decipher.final()])
  } catch {
    return undefined
  }
}
