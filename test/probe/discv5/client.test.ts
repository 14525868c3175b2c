import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { parseEnr } from '../../../src/enr/index.ts'
import { requestRecord } from '../../../src/probe/discv5/index.ts'
import { discv5Node, udpRelay, udpServer } from '../../support/discv5.js'
import { Discv5Responder, nodesMessage } from '../../support/discv5-responder.js'
import { makeRecord, secretKeyOf } from '../../support/records.js'

const RECORD = makeRecord({})
const PING = Buffer.from('01c20101', 'hex')

// The client's timers run only when a test advances them, so a slow machine changes nothing.
beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }))
afterEach(() => vi.useRealTimers())

function request({ port }, text = RECORD, attempt = new AbortController()) {
  onTestFinished(() => attempt.abort())
  return requestRecord({ host: '127.0.0.1', port, family: 4 }, parseEnr(text), attempt.signal)
}

function fakeNode(options) {
  const responder = new Discv5Responder(options)
  return udpServer((datagram, reply) => responder.answer(datagram).forEach(reply))
}

async function until(condition) {
  while (!condition()) await new Promise(setImmediate)
}

/** Waits for the client to set the timer of its grace period, beside those of its two further tries. Then ends it. */
async function endGrace() {
  await until(() => vi.getTimerCount() === 3)
  vi.advanceTimersByTime(1500)
}

describe('with @chainsafe/discv5', () => {
  test('two round trips give the current record, and the node does not add us to its table', async () => {
    const { node, enr, port, record } = await discv5Node()
    enr.tcp = 9000
    const relay = await udpRelay(port, (datagram) => [datagram])
    expect(await request(relay, record)).toEqual(parseEnr(enr.encodeTxt()))
    expect(relay.received).toHaveLength(2)
    expect(node.kadValues()).toEqual([])
  })

  test.each([
    ['the first packet', 1],
    ['WHOAREYOU', 2],
    ['the handshake', 3],
    ['NODES', 4],
  ])('it tries again when %s is lost', async (_, lost) => {
    const { port, record } = await discv5Node()
    let isLost = false
    const relay = await udpRelay(port, (datagram, number) => {
      isLost ||= number === lost
      return number === lost ? [] : [datagram]
    })
    const result = request(relay, record)
    await until(() => isLost)
    vi.advanceTimersByTime(1000)
    expect(await result).toEqual(parseEnr(record))
  })

  test('stray and repeated packets do no harm', async () => {
    const { port, record } = await discv5Node()
    const noise = [Buffer.of(), Buffer.alloc(63), Buffer.alloc(5000)]
    const relay = await udpRelay(port, (datagram, number) =>
      number === 2 ? [...noise, datagram, datagram] : [datagram],
    )
    expect(await request(relay, record)).toEqual(parseEnr(record))
    expect(relay.received).toHaveLength(2)
  })

  test('a node with another key stays silent, and gets five packets', async () => {
    const { node, port } = await discv5Node({ secretKey: secretKeyOf(2) })
    const relay = await udpRelay(port, (datagram) => [datagram])
    let undecodable = 0
    node.sessionService.transport.on('decodeError', () => undecodable++)
    const attempt = new AbortController()
    const result = request(relay, RECORD, attempt)
    await until(() => undecodable === 1)
    vi.advanceTimersByTime(60_000)
    await until(() => undecodable === 5)
    attempt.abort(new Error('time is up'))
    await expect(result).rejects.toThrow('time is up')
    expect(relay.received).toHaveLength(5)
  })
})

test.each([
  ['waku2', 'd5waku'],
  ['ssv', 'ssvdv5'],
])('a record with the key %s is asked with the protocol id %s', async (key, protocolId) => {
  const record = makeRecord({ [key]: 1 })
  expect(await request(await fakeNode({ protocolId, messages: [nodesMessage([record])] }), record)).toEqual(
    parseEnr(record),
  )
})

test('the second try finds a protocol id that the record does not show', async () => {
  const node = await fakeNode({ protocolId: 'ssvdv5', messages: [nodesMessage([RECORD])] })
  const result = request(node)
  await until(() => node.received.length === 1)
  vi.advanceTimersByTime(1000)
  expect(await result).toEqual(parseEnr(RECORD))
})

test('other messages before the response are ignored', async () => {
  const messages = [PING, Buffer.of(), nodesMessage([], 2), nodesMessage([RECORD])]
  expect(await request(await fakeNode({ messages }))).toEqual(parseEnr(RECORD))
})

test.each([
  ['no record', []],
  ["another node's record", [makeRecord({}, { secretKey: secretKeyOf(2) })]],
  ['an invalid record', [makeRecord({ id: 'v5' })]],
])('a response with %s proves the key, but gives no record', async (_, records) => {
  expect(await request(await fakeNode({ messages: [nodesMessage(records)] }))).toBeUndefined()
})

test('a PING alone proves the key', async () => {
  const result = request(await fakeNode({ messages: [PING] }))
  await endGrace()
  expect(await result).toBeUndefined()
})

test.each([
  ['an echo server', () => udpServer((datagram, reply) => reply(datagram)), 'something other than discv5 answers'],
  [
    'a node that has the record but not its secret key',
    () => fakeNode({ secretKey: secretKeyOf(2), messages: [nodesMessage([RECORD])] }),
    "answers over discv5, but does not prove the record's key",
  ],
])('%s is wrong-protocol', async (_, start, message) => {
  const result = request(await start())
  await endGrace()
  await expect(result).rejects.toMatchObject({ status: 'wrong-protocol', message })
})

test('no timer is left after an abort', async () => {
  const [server, attempt] = [await udpServer(), new AbortController()]
  const result = request(server, RECORD, attempt)
  await until(() => server.received.length === 1)
  attempt.abort()
  await expect(result).rejects.toThrow('aborted')
  expect(vi.getTimerCount()).toBe(0)
})
