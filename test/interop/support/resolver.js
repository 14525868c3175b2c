import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { answer } from '../../support/servers.ts'
import { assertIsolated } from './programs.js'

/**
 * Starts the namespace's only name server, with a zone such as `{ 'node.test': { A: ['127.0.0.1'], TXT: ['…'] } }`.
 * The zone may change while it is served. Returns a function that stops the server.
 */
export async function serveNames(zone) {
  assertIsolated()
  const socket = createSocket('udp4', (message, { port, address }) => socket.send(answer(zone, message), port, address))
  await once(socket.bind(53, '127.0.0.1'), 'listening')
  return () => new Promise((resolve) => socket.close(resolve))
}
