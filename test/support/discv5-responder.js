// The recipient's half of discv5, for what a real node cannot be made to do: other protocol ids, and wrong answers.
import { hkdfSync, randomBytes } from 'node:crypto'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { newIdentity } from '../../dist/probe/discv5/handshake.js'
import * as packets from '../../dist/probe/discv5/packet.js'
import { encodeList, recordBytes, secretKeyOf } from './records.js'

export const nodesMessage = (records, requestId = 1) =>
  Buffer.concat([
    Buffer.of(4),
    encodeList([requestId, 1, { raw: encodeList(records.map((text) => ({ raw: recordBytes(text) }))) }]),
  ])

/** Has the node id of `secretKeyOf(1)`, derives its keys with `secretKey`, and answers a handshake with `messages`. */
export class Discv5Responder {
  #nodeId = newIdentity(secretKeyOf(1)).nodeId
  #challenges = new Map()

  constructor({ messages, protocolId = 'discv5', secretKey = secretKeyOf(1) }) {
    Object.assign(this, { messages, protocolId, secretKey })
  }

  /** The datagrams to send back. */
  answer(datagram) {
    const { head } = packets.readPacket(datagram, this.protocolId, this.#nodeId) ?? {}
    if (!head) return []
    const clientId = packets.authdataOf(head).subarray(0, 32)
    const isOpening = packets.flagOf(head) === packets.ORDINARY
    const answers = isOpening ? [this.#challenge(head, clientId)] : this.#respond(head, clientId)
    return answers.map((packet) => packets.writePacket(packet, clientId))
  }

  #challenge(opening, clientId) {
    const head = packets.newHead(this.protocolId, packets.WHOAREYOU, Buffer.concat([randomBytes(16)], 24))
    packets.nonceOf(head).set(packets.nonceOf(opening))
    this.#challenges.set(clientId.toString('hex'), head)
    return { head, message: Buffer.of() }
  }

  #respond(handshake, clientId) {
    const ephemeralKey = packets.authdataOf(handshake).subarray(98, 131)
    const secret = secp256k1.getSharedSecret(this.secretKey, ephemeralKey)
    const info = Buffer.concat([Buffer.from('discovery v5 key agreement'), clientId, this.#nodeId])
    const key = Buffer.from(hkdfSync('sha256', secret, this.#challenges.get(clientId.toString('hex')), info, 32), 16)
    const newHead = () => packets.newHead(this.protocolId, packets.ORDINARY, this.#nodeId)
    return this.messages.map((message) => packets.encryptPacket(newHead(), message, key))
  }
}
