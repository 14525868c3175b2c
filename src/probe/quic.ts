import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { closeWith } from './deadline.js'
import { type Outcome, wrongProtocol } from './result.js'
import type { IpPlace } from './route.js'
import { openUdp } from './udp.js'

// RFC 9000, sections 6, 14.1, 15 and 17.2.1.
const LONG_HEADER = 0x80
const FIXED_BIT = 0x40
const RESERVED_VERSION = Buffer.from('1a2a3a4a', 'hex')
const NEGOTIATION = Buffer.alloc(4)
const VERSION_1 = '00000001'
const MIN_DATAGRAM_BYTES = 1200
const ID_BYTES = 8

// A datagram may be lost, so it is sent again at these times, as a QUIC client would do.
const RESEND_AFTER_MS = [1000, 3000]

/** Asks for a version that no server supports. A QUIC server then lists its versions, and keeps no state. */
export async function negotiateVersion(place: IpPlace, signal: AbortSignal): Promise<Outcome> {
  const ourId = connectionId()
  const header = [Buffer.of(LONG_HEADER | FIXED_BIT), RESERVED_VERSION, connectionId(), ourId]
  const request = Buffer.concat(header, MIN_DATAGRAM_BYTES)

  const socket = await openUdp(place, signal)
  const send = (): void => socket.send(request, (error) => error && socket.emit('error', error))
  send()
  for (const delay of RESEND_AFTER_MS) {
    const timer = setTimeout(send, delay)
    closeWith(signal, () => clearTimeout(timer))
  }
  const [reply] = await once(socket, 'message', { signal })
  const versions = readVersions(reply, ourId)
  if (!versions.includes(VERSION_1)) {
    throw wrongProtocol(`speaks QUIC, but not version 1: it has ${versions.join(', ')}`)
  }
  return { status: 'answers', message: 'answers as a QUIC server; its peer id was not verified' }
}

/** A random id, after its length. */
const connectionId = (): Buffer => Buffer.concat([Buffer.of(ID_BYTES), randomBytes(ID_BYTES)])

/**
 * The versions, in hex, of a Version Negotiation packet that is addressed to `ourId`. The packet's source id may be
 * anything: the RFC asks for an echo, but py-libp2p leaves it empty.
 */
export function readVersions(packet: Buffer, ourId: Buffer): string[] {
  const expected = Buffer.concat([NEGOTIATION, ourId])
  const sourceIdAt = 1 + expected.length
  const isAnswer = packet.subarray(1, sourceIdAt).equals(expected) && packet.readUint8(0) & LONG_HEADER
  const list = packet.subarray(sourceIdAt + 1 + (packet[sourceIdAt] ?? 0))
  const versions = list.toString('hex').match(/.{8}/g)
  if (!isAnswer || !versions || list.length % 4 !== 0) throw wrongProtocol('something other than QUIC answers')
  return versions
}
