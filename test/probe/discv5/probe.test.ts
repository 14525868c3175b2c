import { expect, test } from 'vitest'
import { probe } from '../../../src/probe/index.ts'
import { discv5Node, udpRelay } from '../../support/discv5.js'
import { texts } from '../../support/helpers.ts'
import { makeRecord, secretKeyOf } from '../../support/records.js'

const OPTIONS = { scopes: ['loopback'], timeout: 60_000 }

test("a real node's record is verified", async () => {
  const { enr, port, record } = await discv5Node()
  const result = await probe(record, OPTIONS)
  expect(result).toMatchObject({ status: 'verified', peerId: `${enr.peerId}`, warnings: [] })
  expect(texts(result.endpoints.map(({ address }) => address))).toEqual([`/ip4/127.0.0.1/udp/${port}`])
})

test('a lost packet does not change the result', async () => {
  const { enr, port } = await discv5Node()
  const handshake = 3
  const relay = await udpRelay(port, (datagram, number) => (number === handshake ? [] : [datagram]))
  enr.udp = relay.port
  expect(await probe(enr.encodeTxt(), OPTIONS)).toMatchObject({ status: 'verified', warnings: [] })
})

test('a node with another key is unreachable, and the message says that the key may have changed', async () => {
  const { port } = await discv5Node({ secretKey: secretKeyOf(2) })
  const result = await probe(makeRecord({ ip: '127.0.0.1', udp: port }), { ...OPTIONS, timeout: 200 })
  expect(result).toMatchObject({ status: 'unreachable', message: expect.stringContaining('its key has changed') })
  expect(result).not.toHaveProperty('peerId')
})

test('a newer record is stale-record only if its endpoints differ', async () => {
  const { enr, record } = await discv5Node()
  enr.set('attnets', new Uint8Array(8))
  expect(await probe(record, OPTIONS)).toMatchObject({ status: 'verified', warnings: [] })
  enr.tcp = 9000
  expect(await probe(record, OPTIONS)).toMatchObject({ status: 'verified', warnings: [{ rule: 'stale-record' }] })
})
