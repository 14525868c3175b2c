import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { closeWith } from './deadline.js'
import { type Outcome, wrongProtocol } from './result.js'
import type { IpPlace } from './route.js'
import { openUdp } from './udp.js'

// RFC 9000, sections 6, 14.1, 15 and 17.2.1.
const LONG_HEADER = 0x80
const FIXED_BIT = 0x40
const NEVER_A_VERSION = Buffer.from('1a2a3a4a', 'hex')
const NEGOTIATION = Buffer.alloc(4)
const VERSION_1 = '00000001'
const MIN_DATAGRAM_BYTES = 1200
const ID_BYTES = 8

// A datagram may be lost, so it is sent again as a QUIC client would: after these many milliseconds.
const RESEND_AFTER_MS = [1000, 3000]

/** Asks for a version that no server has. One that speaks QUIC then lists its own, and keeps no state. */
export async function negotiateVersion(place: IpPlace, signal: AbortSignal): Promise<Outcome> {
  const [ours, theirs] = [connectionId(), connectionId()]
  const header = [Buffer.of(LONG_HEADER | FIXED_BIT), NEVER_A_VERSION, theirs, ours]
  const request = Buffer.concat(header, MIN_DATAGRAM_BYTES)

  const socket = await openUdp(place, signal)
  const send = (): void => socket.send(request, (error) => error && socket.emit('error', error))
  send()
  for (const delay of RESEND_AFTER_MS) {
    const timer = setTimeout(send, delay)
    closeWith(signal, () => clearTimeout(timer))
  }
  const [reply] = await once(socket, 'message', { signal })
  const versions = readVersions(reply, Buffer.concat([ours, theirs]))
  if (!versions.includes(VERSION_1))
    throw wrongProtocol(`speaks QUIC, but not version 1: it has ${versions.join(', ')}`)
  return { status: 'answers', message: 'answers as a QUIC server; its peer id was not verified' }
}

const connectionId = (): Buffer => Buffer.concat([Buffer.of(ID_BYTES), randomBytes(ID_BYTES)])

/** The versions, in hex, of a Version Negotiation packet that has these connection ids. */
export function readVersions(packet: Buffer, ids: Buffer): string[] {
  const start = 1 + NEGOTIATION.length + ids.length
  const isAnswer =
    packet.subarray(1, start).equals(Buffer.concat([NEGOTIATION, ids])) && packet.readUint8(0) & LONG_HEADER
  const versions = packet.toString('hex', start).match(/.{8}/g)
  if (!isAnswer || !versions || (packet.length - start) % 4 !== 0)
    throw wrongProtocol('something other than QUIC answers')
  return versions
}
