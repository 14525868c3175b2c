// The recipient's half of discv5, for what a real node cannot be made to do: other protocol ids, and wrong answers.
import { hkdfSync, randomBytes } from 'node:crypto'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { newIdentity } from '../../../src/probe/discv5/handshake.ts'
import * as packets from '../../../src/probe/discv5/packet.ts'
import { udpServer } from '../../support/discv5.js'
import { encodeList, recordBytes, secretKeyOf } from '../../support/records.js'

export const nodesMessage = (records, requestId = 1) =>
  Buffer.concat([
    Buffer.of(4),
    encodeList([requestId, 1, { raw: encodeList(records.map((text) => ({ raw: recordBytes(text) }))) }]),
  ])

/** Has the node id of `secretKeyOf(1)`, derives its keys with `secretKey`, and answers a handshake with `messages`. */
export function fakeNode({ messages, protocolId = 'discv5', secretKey = secretKeyOf(1) }) {
  const { nodeId } = newIdentity(secretKeyOf(1))
  const challenges = new Map()
  return udpServer((datagram, reply) => {
    const { head } = packets.readPacket(datagram, protocolId, nodeId) ?? {}
    if (!head) return
    const authdata = packets.authdataOf(head)
    const clientId = authdata.subarray(0, 32)
    if (packets.flagOf(head) === packets.ORDINARY) {
      const challenge = packets.newHead(protocolId, packets.WHOAREYOU, Buffer.concat([randomBytes(16)], 24))
      packets.nonceOf(challenge).set(packets.nonceOf(head))
      challenges.set(clientId.toString('hex'), challenge)
      return reply(packets.writePacket({ head: challenge, message: Buffer.of() }, clientId))
    }
    const secret = secp256k1.getSharedSecret(secretKey, authdata.subarray(98, 131))
    const info = Buffer.concat([Buffer.from('discovery v5 key agreement'), clientId, nodeId])
    const key = Buffer.from(hkdfSync('sha256', secret, challenges.get(clientId.toString('hex')), info, 32), 16)
    for (const message of messages) {
      const packet = packets.encryptPacket(packets.newHead(protocolId, packets.ORDINARY, nodeId), message, key)
      reply(packets.writePacket(packet, clientId))
    }
  })
}
