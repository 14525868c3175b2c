import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer as createHttpServer } from 'node:http'
import { createServer as createHttpsServer } from 'node:https'
import { connect, createServer } from 'node:net'
import { expect, onTestFinished, vi } from 'vitest'
import { createWebSocketStream, WebSocketServer } from 'ws'
import { probeAll } from '../../src/probe/probe-all.ts'
import { AUTHORITY, certificateOf, namesExtension } from '../support/identities.js'
import { Multiaddr } from '../support/kit.ts'
import { listening } from '../support/stand-ins.js'

export const authority = certificateOf(() => [AUTHORITY], { name: 'Test authority' })

export const webCertificate = (names, options = {}) =>
  certificateOf(() => [namesExtension(...names)], { issuer: authority, ...options })

/** Listens until the test ends, and then fails it if the probe has left a connection open. */
async function serve(server, host = '127.0.0.1') {
  const sockets = []
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})))
  const port = await listening(server, host)
  onTestFinished(async () => {
    const open = () => sockets.filter((socket) => !socket.destroyed && !socket.readableEnded)
    await vi.waitFor(() => expect(open().length, 'open connections').toBe(0), { timeout: 10_000, interval: 2 })
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  return { port, sockets, address: `/${host.includes(':') ? 'ip6' : 'ip4'}/${host}/tcp/${port}` }
}

/** A server that treats each connection with `behaviour`. It has to read, or it would not see the connection end. */
export const tcpServer = (behaviour, host?) => serve(createServer({ noDelay: true }, behaviour), host)

export const webServer = (handler, certificate?) =>
  serve(certificate ? createHttpsServer(certificate, handler) : createHttpServer(handler))

/** `behaviour` gets the stream, the WebSocket and the request. */
export function wsServer(behaviour, certificate?) {
  const server = certificate ? createHttpsServer(certificate) : createHttpServer()
  new WebSocketServer({ server }).on('connection', (webSocket, request) => {
    behaviour(
      createWebSocketStream(webSocket).on('error', () => {}),
      webSocket,
      request,
    )
  })
  return serve(server)
}

/** Answers each datagram with what `reply` gives, if anything. */
export async function udpServer(reply) {
  const requests = []
  const socket = createSocket('udp4', (request, { port, address }) => {
    requests.push(request)
    const answer = reply(request, requests.length)
    if (answer) socket.send(answer, port, address)
  })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  onTestFinished(() => socket.close())
  return { requests, address: `/ip4/127.0.0.1/udp/${socket.address().port}` }
}

/** A port that refuses connections. It is the client's end of a connection of this test, so no other server can take it. */
export async function closedPort() {
  const server = createServer((socket) => socket.on('error', () => {}))
  const socket = connect({ port: await listening(server), host: '127.0.0.1', localAddress: '127.0.0.1' })
  await once(socket, 'connect')
  onTestFinished(() => socket.destroy() && server.close())
  return socket.localPort
}

/** A UDP port that refuses datagrams. Its socket is connected to itself, so no other server can take the port. */
export async function closedUdpPort() {
  const socket = createSocket('udp4')
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  const { port } = socket.address()
  socket.connect(port, '127.0.0.1')
  await once(socket, 'connect')
  onTestFinished(() => socket.close())
  return port
}

/** Answers from a zone of `{ name: { A, AAAA, TXT } }`, and keeps the questions. */
export function resolverOf(zone) {
  const asked = []
  const records = (type) => async (name) => {
    asked.push(`${type} ${name}`)
    const found = zone[name]?.[type]
    if (!found) throw Object.assign(new Error('no record'), { code: 'ENOTFOUND' })
    return type === 'TXT' ? found.map((text) => [text]) : found
  }
  return { asked, resolve4: records('A'), resolve6: records('AAAA'), resolveTxt: records('TXT') }
}

/** As `probe`, but it does not retry what may be a rate limit, which would take seconds. */
export async function probeOnce(address, options = {}) {
  const [result] = await probeAll([{ address: Multiaddr.from(address) }], { ...options, tries: 1, pauses: [] })
  return result
}

/** A server that is `wrong-protocol` at the first try. */
export const sshServer = () => tcpServer((socket) => socket.resume().end('SSH-2.0-OpenSSH'))

export const txt = (...addresses) => ({ TXT: addresses.map((address) => `dnsaddr=${address}`) })

export const silent = (stream) => stream.resume()

/** The status and the message in one, for short tables. */
export const said = ({ status, message }) => `${status}: ${message}`

export const requestsOf = (addresses) => addresses.map((address) => ({ address: Multiaddr.from(address) }))

export const statusesOf = (results) => results.map(({ status }) => status)

export const endpointsOf = ({ endpoints }) => endpoints.map(({ address, status }) => `${status} ${address}`)
