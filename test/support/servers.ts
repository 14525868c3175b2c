import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:http'
import packet from 'dns-packet'
import { onTestFinished } from 'vitest'

// Servers on loopback that close when their test ends.

/** Answers from `zone`, which maps a name to its records by type, or to a response code. */
export function answer(zone, message) {
  const { id, questions } = packet.decode(message)
  const [{ name, type }] = questions
  const entry = zone[name] ?? 3
  const owner = entry.CNAME ?? name
  const alias = entry.CNAME ? [{ name, type: 'CNAME', data: owner }] : []
  const answers = [...alias, ...(zone[owner]?.[type] ?? []).map((data) => ({ name: owner, type, data }))]
  const flags = packet.RECURSION_AVAILABLE | (typeof entry === 'number' ? entry : 0)
  return packet.encode({ type: 'response', id, flags, questions, answers })
}

/** Returns `host:port`. */
export async function dnsServer(zone) {
  const socket = createSocket('udp4', (message, { port, address }) => socket.send(answer(zone, message), port, address))
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  onTestFinished(() => socket.close())
  return `127.0.0.1:${socket.address().port}`
}

/** Returns the port. */
export async function httpServer(handler) {
  const server = createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return server.address().port
}
