import { privateKeyFromRaw } from '@libp2p/crypto/keys'
import { describe, expect, onTestFinished, test } from 'vitest'
import { parseEnr } from '../../src/enr/index.ts'
import { probe } from '../../src/probe/index.ts'
import { probeAll } from '../../src/probe/probe-all.ts'
import { discv5Node, udpRelay, udpServer } from '../support/discv5.js'
import { identityOf } from '../support/identities.js'
import { startNode } from '../support/libp2p.js'
import { makeRecord, secretKeyOf, wakuList } from '../support/records.js'
import { noiseAs } from '../support/stand-ins.js'
import { closedPort, closedUdpPort, endpointsOf, resolverOf, said, silent, tcpServer } from './support.ts'

const ip = '127.0.0.1'
const { peerId } = parseEnr(makeRecord({}))
/** The TCP port of a js-libp2p node that has the records' key. */
async function libp2pPort() {
  const node = await startNode({ privateKey: privateKeyFromRaw(secretKeyOf(1)) })
  onTestFinished(() => node.stop())
  return Number(`${node.getMultiaddrs()[0]}`.split('/')[4])
}

test('a record stands for its libp2p addresses and its discovery endpoints', async () => {
  const tcp = await libp2pPort()
  const { record, port } = await discv5Node({ entries: { tcp } })
  const result = await probe(record)
  expect(result).toMatchObject({ status: 'verified', peerId, warnings: [] })
  expect(endpointsOf(result)).toEqual([
    `verified /ip4/${ip}/tcp/${tcp}/p2p/${peerId}`,
    `verified /ip4/${ip}/udp/${port}`,
  ])
  expect(Object.keys(result.endpoints[1]).sort()).toEqual(['address', 'message', 'milliseconds', 'peerId', 'status'])
})

test('a dead discovery port beside a working TCP port is partial', async () => {
  const [tcp, udp] = [await libp2pPort(), await closedUdpPort()]
  const { status, warnings, endpoints } = await probe(makeRecord({ ip, tcp, udp }))
  expect(status).toBe('verified')
  expect(warnings).toEqual([
    { rule: 'partial', message: `1 of 2 endpoints failed: /ip4/${ip}/udp/${udp} is unreachable` },
  ])
  expect(said(endpoints[1])).toBe(`unreachable: refused: nothing listens on UDP port ${udp}`)
})

test("the TCP port must have the record's key", async () => {
  const other = identityOf()
  const { port } = await tcpServer(noiseAs(other))
  expect(await probe(makeRecord({ ip, tcp: port }))).toMatchObject({ status: 'wrong-peer', peerId: other.id })
})

test("the names in Waku's list are resolved, and one without a DNS record is an endpoint that fails", async () => {
  const multiaddrs = wakuList(`/dns4/node.test/tcp/${await libp2pPort()}`, '/dns4/gone.test/tcp/1')
  const result = await probe(makeRecord({ multiaddrs }), { resolver: resolverOf({ 'node.test': { A: [ip] } }) })
  expect(result).toMatchObject({
    warnings: [{ rule: 'partial' }],
    endpoints: [{ status: 'verified' }, { status: 'unresolved' }],
  })
})

describe('stale-record', () => {
  test('is decided for each record, although records of one node share a dial', async () => {
    const { record, enr } = await discv5Node()
    enr.tcp = await closedPort()
    const requests = [record, enr.encodeTxt()].map((text) => ({ address: parseEnr(text) }))
    const [old, current] = await probeAll(requests, { tries: 1 })
    expect(old.warnings).toEqual([
      { rule: 'stale-record', message: expect.stringContaining(`adds /ip4/${ip}/tcp/${enr.tcp}`) },
    ])
    expect(current.warnings).toMatchObject([{ rule: 'partial' }])
  })

  test('names an endpoint that the node no longer has', async () => {
    const { port, recordAt } = await discv5Node()
    const relay = await udpRelay(port, (datagram) => [datagram])
    const { warnings } = await probe(recordAt(relay.port))
    expect(warnings[0].message).toContain(`adds /ip4/${ip}/udp/${port}, and no longer has /ip4/${ip}/udp/${relay.port}`)
  })
})

describe('nothing is sent', () => {
  test.each([
    ['to a devp2p node', { eth: [[1]] }, undefined, /^skipped: .*"eth".*devp2p/],
    ['outside the scopes', {}, ['public'], /^skipped: "127.0.0.1" is loopback/],
    ['to an IPv4-mapped address outside the scopes', { ip: undefined, ip6: `::ffff:${ip}` }, ['public'], /loopback/],
  ])('%s', async (_, entries, scopes, expected) => {
    const [tcp, udp] = [await tcpServer(silent), await udpServer()]
    const record = makeRecord({ ip, tcp: tcp.port, udp: udp.port, quic: udp.port, ...entries })
    expect(said(await probe(record, { scopes }))).toMatch(expected)
    expect([tcp.sockets, udp.received]).toEqual([[], []])
  })

  test('for a record without an endpoint', async () => {
    const message = 'the record has no endpoint'
    expect(await probe(makeRecord({ ip }))).toEqual({ status: 'skipped', message, warnings: [], endpoints: [] })
  })
})

test('an invalid record rejects, with the cause', async () => {
  await expect(probe(makeRecord({}).slice(0, 100))).rejects.toMatchObject({ code: 'truncated' })
})
