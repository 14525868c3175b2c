import { randomBytes } from 'node:crypto'
import type { NodeRecord } from '../../enr/index.js'
import { answerChallenge, newIdentity, type PublicIdentity } from './handshake.js'
import { OWN_RECORD_REQUEST, readNodesResponse } from './messages.js'
import {
  authdataOf,
  decryptPacket,
  encryptPacket,
  flagOf,
  HANDSHAKE,
  newHead,
  nonceOf,
  ORDINARY,
  type Packet,
  readPacket,
  WHOAREYOU,
  writePacket,
} from './packet.js'

// The id nonce and a sequence number.
const CHALLENGE_AUTHDATA_BYTES = 24

// Random bytes take the place of the first message. go-ethereum requires at least 16.
const FILLER_BYTES = 32

/** What a packet from the node means for an exchange. */
export type ExchangeStep =
  /** The node sent its challenge. `reply` is the handshake. */
  | { readonly kind: 'challenged'; readonly reply: Buffer }
  /** The node proved its key and responded. The response may lack a valid record of the node itself. */
  | { readonly kind: 'responded'; readonly current: NodeRecord | undefined }
  /** The node proved its key with another message, such as a PING. */
  | { readonly kind: 'proved' }
  /** The network delivered the challenge twice. */
  | { readonly kind: 'duplicate' }
  /** The packet does not fit the handshake. */
  | { readonly kind: 'invalid' }

/**
 * One attempt to get a node's record, under a new throwaway key. It does no I/O.
 *
 * ```text
 * → a message that the node cannot decrypt
 * ← WHOAREYOU
 * → the handshake, with FINDNODE
 * ← NODES, encrypted with a key that only the record's owner can derive
 * ```
 */
export class Exchange {
  readonly #own = newIdentity()
  readonly #remote: PublicIdentity
  readonly #protocolId: string
  readonly #openingHead: Buffer
  #readKey: Buffer | undefined

  constructor({ nodeId, entries }: NodeRecord, protocolId: string) {
    this.#remote = { nodeId: Buffer.from(nodeId, 'hex'), publicKey: entries.get('secp256k1') as Uint8Array }
    this.#protocolId = protocolId
    this.#openingHead = newHead(protocolId, ORDINARY, this.#own.nodeId)
  }

  /** The datagram to send first. */
  opening(): Buffer {
    return writePacket({ head: this.#openingHead, message: randomBytes(FILLER_BYTES) }, this.#remote.nodeId)
  }

  /** Undefined if the datagram is not a packet of this exchange. */
  receive(datagram: Buffer): ExchangeStep | undefined {
    const packet = readPacket(datagram, this.#protocolId, this.#own.nodeId)
    if (!packet) return undefined
    return flagOf(packet.head) === WHOAREYOU ? this.#receiveChallenge(packet) : this.#receiveMessage(packet)
  }

  #receiveChallenge({ head }: Packet): ExchangeStep {
    const answersOpening = nonceOf(head).equals(nonceOf(this.#openingHead))
    if (!answersOpening || authdataOf(head).length !== CHALLENGE_AUTHDATA_BYTES) return { kind: 'invalid' }
    // Only one challenge is answered, so the node cannot make us compute or send more.
    if (this.#readKey) return { kind: 'duplicate' }
    const { authdata, writeKey, readKey } = answerChallenge(head, this.#own, this.#remote)
    this.#readKey = readKey
    const handshake = encryptPacket(newHead(this.#protocolId, HANDSHAKE, authdata), OWN_RECORD_REQUEST, writeKey)
    return { kind: 'challenged', reply: writePacket(handshake, this.#remote.nodeId) }
  }

  #receiveMessage(packet: Packet): ExchangeStep {
    const message = this.#readKey && decryptPacket(packet, this.#readKey)
    if (!message) return { kind: 'invalid' }
    const records = readNodesResponse(message)
    if (!records) return { kind: 'proved' }
    const current = records.find(({ nodeId }) => Buffer.from(nodeId, 'hex').equals(this.#remote.nodeId))
    return { kind: 'responded', current }
  }
}
