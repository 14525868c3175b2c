// Node's own resolver cannot wait for a slow server: it ends a try after 5 seconds at most, and drops a late answer.
import { randomInt } from 'node:crypto'
import { on } from 'node:events'
import { connect } from 'node:net'
import type { Resolver } from '../../dns/lookups.js'
import { TRUNCATED } from '../../dns/wire.js'
import { wireResolver } from '../../dns/wire-resolver.js'
import { type Packed, pack, packUint16, uint16At, unpack } from '../../encodings/packed.js'
import { closeWith, withDeadline } from '../deadline.js'
import { Reader } from '../reader.js'
import type { IpPlace } from '../route.js'
import { openUdp } from '../udp.js'

// A message starts with its id, and the flags follow.
const ID_BYTES = 2
const RESEND_EVERY_MS = 2000

/** A resolver that asks only `server`, and takes any answer that comes within `timeout` milliseconds. */
export function serverResolver(server: IpPlace, timeout: number): Resolver {
  return wireResolver((queryWithoutId, outer = new AbortController().signal) =>
    withDeadline({ timeout, signal: outer }, async ({ signal }) => {
      const query = packUint16(randomInt(0x10000)) + queryWithoutId.slice(ID_BYTES)
      const response = await askOverUdp(server, query, signal)
      return uint16At(response, ID_BYTES) & TRUNCATED ? askOverTcp(server, query, signal) : response
    }),
  )
}

async function askOverUdp(server: IpPlace, query: Packed, signal: AbortSignal): Promise<Packed> {
  const socket = await openUdp(server, signal)
  const datagrams = on(socket, 'message', { signal })
  const send = (): void => socket.send(unpack(query), (error) => error && socket.emit('error', error))
  const timer = setInterval(send, RESEND_EVERY_MS)
  try {
    send()
    while (true) {
      const [datagram] = (await datagrams.next()).value
      const response = pack(datagram)
      if (response.startsWith(query.slice(0, ID_BYTES))) return response
    }
  } finally {
    clearInterval(timer)
    await datagrams.return?.()
  }
}

/** Over TCP, each message follows its length (RFC 1035, section 4.2.2). */
async function askOverTcp({ host, port }: IpPlace, query: Packed, signal: AbortSignal): Promise<Packed> {
  const socket = connect({ host, port }).on('error', () => {})
  closeWith(signal, () => socket.destroy())
  socket.write(unpack(packUint16(query.length) + query))
  const reader = new Reader(socket)
  return pack(await reader.take((await reader.take(2)).readUint16BE()))
}
