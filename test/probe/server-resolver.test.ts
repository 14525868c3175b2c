import { createServer } from 'node:net'
import packet from 'dns-packet'
import { expect, onTestFinished, test, vi } from 'vitest'
import { serverResolver } from '../../src/probe/names/server-resolver.ts'
import { udpServer } from '../support/discv5.js'
import { answer } from '../support/servers.ts'

const zone = { 'node.test': { A: ['127.0.0.1'], TXT: ['dnsaddr=/memory/1'] }, 'broken.test': 2 }
const at = ({ port }, timeout = 60_000) => serverResolver({ host: '127.0.0.1', port, family: 4 }, timeout)

function useFakeTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] })
  onTestFinished(() => vi.useRealTimers())
}

test('the answer to the first question still counts after 29 of 30 seconds', async () => {
  useFakeTimers()
  const server = await udpServer((query, reply) => {
    if (server.received.length > 1) return
    vi.advanceTimersByTime(29_000)
    reply(answer(zone, query))
  })
  expect(await at(server, 30_000).resolve4('node.test')).toEqual(['127.0.0.1'])
})

test('a lost question is sent again', async () => {
  useFakeTimers()
  const server = await udpServer((query, reply) =>
    server.received.length === 1 ? vi.advanceTimersByTime(2000) : reply(answer(zone, query)),
  )
  expect(await at(server).resolve4('node.test')).toEqual(['127.0.0.1'])
})

test('silence ends at the time-out', async () => {
  await expect(at(await udpServer(), 20).resolve4('node.test')).rejects.toThrow('no answer within 0.02 s')
})

test('an answer with another id is ignored', async () => {
  const server = await udpServer((query, reply) => {
    const forged = answer({ 'node.test': { A: ['127.0.0.66'] } }, query)
    forged[0] ^= 1
    for (const datagram of [Buffer.alloc(0), forged, answer(zone, query)]) reply(datagram)
  })
  expect(await at(server).resolve4('node.test')).toEqual(['127.0.0.1'])
})

test('a missing name has no records, and a failure is named', async () => {
  const resolver = at(await udpServer((query, reply) => reply(answer(zone, query))))
  expect(await resolver.resolve4('gone.test')).toEqual([])
  await expect(resolver.resolve4('broken.test')).rejects.toThrow('SERVFAIL')
})

/** A server that truncates each answer over UDP. The TCP port with the same number may be taken, so it tries again. */
async function truncatingServer(onConnection) {
  const udp = await udpServer((query, reply) => {
    reply(packet.encode({ ...packet.decode(query), type: 'response', flags: packet.TRUNCATED_RESPONSE }))
  })
  const tcp = createServer((socket) => onConnection(socket.on('error', () => {})))
  const isListening = await new Promise((resolve) => {
    tcp.on('error', () => resolve(false)).listen(udp.port, '127.0.0.1', () => resolve(true))
  })
  onTestFinished(() => tcp.close())
  return isListening ? udp : truncatingServer(onConnection)
}

test('a truncated answer is fetched over TCP', async () => {
  const server = await truncatingServer((socket) =>
    socket.once('data', (data) => socket.write(packet.streamEncode(packet.decode(answer(zone, data.subarray(2)))))),
  )
  expect(await at(server).resolveTxt('node.test')).toEqual([['dnsaddr=/memory/1']])
})

test('a hang-up over TCP is a failure', async () => {
  const server = await truncatingServer((socket) => socket.resume().end(Buffer.of(0, 99, 1)))
  await expect(at(server).resolveTxt('node.test')).rejects.toThrow('closed the connection')
})
