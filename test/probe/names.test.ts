import { Resolver } from 'node:dns/promises'
import { base32nopad, base58 } from '@scure/base'
import { describe, expect, test } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { identityOf } from '../support/identities.js'
import { dnsServer } from '../support/servers.ts'
import { noiseAs, versionNegotiation } from '../support/stand-ins.js'
import { closedPort, endpointsOf, resolverOf, said, sshServer, tcpServer, txt, udpServer } from './support.ts'

const peer = identityOf()
const withRecords = (...addresses) =>
  probe('/dnsaddr/boot.test', { resolver: resolverOf({ '_dnsaddr.boot.test': txt(...addresses) }) })
test("a dnsaddr is followed through Node's own resolver, to the records of its peer", async () => {
  const { port } = await tcpServer(noiseAs(peer))
  const other = await tcpServer(noiseAs(peer))
  const resolver = new Resolver()
  const zone = {
    '_dnsaddr.boot.test': txt('/dnsaddr/a.test', '/dnsaddr/b.test'),
    '_dnsaddr.a.test': txt(`/dns/node.test/tcp/${port}/p2p/${peer.id}`),
    '_dnsaddr.b.test': txt(`${other.address}/p2p/${RSA}`),
    'node.test': { A: ['127.0.0.1'] },
  }
  resolver.setServers([await dnsServer(zone)])
  const result = await probe(`/dnsaddr/boot.test/p2p/${peer.id}`, { resolver })
  expect(result).toMatchObject({
    status: 'verified',
    peerId: peer.id,
    message: `proved by Noise that it is ${peer.id}`,
  })
  expect(endpointsOf(result)).toEqual([`verified /ip4/127.0.0.1/tcp/${port}/p2p/${peer.id}`])
  expect(other.sockets).toEqual([])
})

test('an id is the same peer however it is spelt', async () => {
  const { address } = await tcpServer(noiseAs(peer))
  const cid = `b${base32nopad.encode(Uint8Array.of(1, 0x72, ...base58.decode(peer.id))).toLowerCase()}`
  for (const rest of [`/ipfs/${peer.id}`, `/p2p/${cid}`]) {
    expect(await probe(address + rest)).toMatchObject({ status: 'verified', peerId: peer.id })
  }
})

describe('a name without a usable record', () => {
  const AT = '"_dnsaddr.boot.test"'
  test.each([
    ['/dns4/node.test/tcp/1', { 'node.test': { AAAA: ['::1'] } }, '"node.test" has no A record'],
    ['/dns6/node.test/tcp/1', { 'node.test': { A: ['127.0.0.1'] } }, '"node.test" has no AAAA record'],
    ['/dns/node.test/tcp/1', {}, '"node.test" has no A or AAAA record'],
    ['/dnsaddr/boot.test', {}, `${AT} has no TXT record`],
    [
      '/dnsaddr/boot.test',
      ['v=spf1', '/ip4/127.0.0.1/tcp/1'],
      `the TXT record "/ip4/127.0.0.1/tcp/1" of ${AT} does not start with "dnsaddr="`,
    ],
    ['/dnsaddr/boot.test', ['\x1b[2J\n'], `the TXT record "\\u{1b}[2J\\u{a}" of ${AT} does not start with "dnsaddr="`],
    ['/dnsaddr/boot.test', ['dnsaddr=/ip4/x'], `the TXT record "dnsaddr=/ip4/x" of ${AT} has no valid address`],
    [
      `/dnsaddr/boot.test/p2p/${RSA}`,
      ['v=spf1', `dnsaddr=/memory/1/p2p/${ED25519}`],
      `no TXT record of ${AT} ends with "/p2p/${RSA}"`,
    ],
    ['/dnsaddr/boot.test', ['dnsaddr=/dnsaddr/boot.test'], 'its dnsaddr records lead only to each other'],
  ])('%s with %j', async (address, zone, message) => {
    const resolver = resolverOf(Array.isArray(zone) ? { '_dnsaddr.boot.test': { TXT: zone } } : zone)
    expect(await probe(address, { resolver })).toEqual({ status: 'unresolved', message, warnings: [], endpoints: [] })
  })

  test.each([
    ['fails', () => Promise.reject(new Error('ESERVFAIL\n')), 'ESERVFAIL\\u{a}'],
    ['throws', () => expect.unreachable('broken'), 'broken'],
    ['never ends', () => new Promise(() => {}), 'no answer within 0.02 s'],
  ])('a look-up that %s', async (_, resolve4, reason) => {
    const result = await probe('/dns4/node.test/tcp/1', { resolver: { ...resolverOf({}), resolve4 }, timeout: 20 })
    expect(said(result)).toMatch('unresolved: could not look up "node.test": ')
    expect(result.message).toMatch(reason)
  })

  test('an endless chain of records is abandoned', async () => {
    const resolver = { ...resolverOf({}), resolveTxt: async (name) => [[`dnsaddr=/dnsaddr/a${name.slice(9)}`]] }
    expect(said(await probe('/dnsaddr/boot.test', { resolver }))).toBe('unresolved: stopped at names nested 32 deep')
  })
})

describe('the status of an address with several endpoints', () => {
  async function endpoints() {
    const live = await tcpServer(noiseAs(peer))
    return {
      'wrong-peer': `${live.address}/p2p/${RSA}`,
      verified: `${live.address}/p2p/${peer.id}`,
      answers: `${(await udpServer((request) => versionNegotiation(request))).address}/quic-v1`,
      'wrong-protocol': (await sshServer()).address,
      unreachable: `/ip4/127.0.0.1/tcp/${await closedPort()}`,
      unresolved: '/dns4/gone.test/tcp/1',
      skipped: '/memory/1',
    }
  }

  test('is the first of these, in whatever order the records come', async () => {
    const ranked = Object.entries(await endpoints())
    for (const [at, [status]] of ranked.entries()) {
      const records = ranked.slice(at).reverse()
      const result = await withRecords(...records.map(([, address]) => address))
      expect(result.status).toBe(status)
      expect(endpointsOf(result).sort()).toEqual(records.map((record) => record.join(' ')).sort())
    }
  })

  test('comes with a count of those that failed', async () => {
    const { verified, unreachable } = await endpoints()
    expect((await withRecords(unreachable, verified)).message).toMatch(/^proved by .* \(1 of 2 endpoints failed\)$/)
  })
})

describe('scopes', () => {
  const REFUSAL = 'skipped: "127.0.0.1" is loopback, and the scopes allowed are [public, private]'

  test.each([
    '/ip4/127.0.0.1/tcp/PORT',
    '/ip6/::ffff:127.0.0.1/tcp/PORT/ws',
    '/dns4/node.test/tcp/PORT/wss',
    '/dns6/node.test/tcp/PORT/http',
    '/ip4/127.0.0.1/tcp/PORT/tls/sni/node.test/ws',
    '/dns/node.test/udp/PORT/quic-v1',
    `/dns4/node.test/tcp/PORT/p2p/${RSA}/p2p-circuit/p2p/${ED25519}`,
    '/dnsaddr/boot.test',
  ])('are checked after the look-up, and before any packet: %s', async (address) => {
    const [tcp, udp] = [await tcpServer(noiseAs(peer)), await udpServer(() => undefined)]
    const port = address.includes('udp') ? udp.address.split('/').at(-1) : tcp.port
    const resolver = resolverOf({
      'node.test': { A: ['127.0.0.1'], AAAA: ['::ffff:127.0.0.1'] },
      '_dnsaddr.boot.test': txt(`/dns4/node.test/tcp/${port}`, tcp.address),
    })
    const result = await probe(address.replace('PORT', port), { resolver, scopes: ['public', 'private'] })
    expect(said(result)).toBe(REFUSAL)
    expect([tcp.sockets, udp.requests]).toEqual([[], []])
  })

  test('allow what they name', async () => {
    const { address } = await tcpServer(noiseAs(peer))
    expect(await probe(address, { scopes: ['loopback'] })).toMatchObject({ status: 'verified' })
    expect(await probe(address, { scopes: [] })).toMatchObject({ status: 'skipped' })
  })

  test('a name is looked up once, so it cannot change after its scope was checked', async () => {
    const { port } = await sshServer()
    const resolver = resolverOf({ 'node.test': { A: ['127.0.0.1'] } })
    await probe(`/dns4/node.test/tcp/${port}/wss`, { resolver, scopes: ['loopback'] })
    expect(resolver.asked).toEqual(['A node.test'])
  })

  test.each(['bootnode', 'node.internal', 'localhost'])(
    'the name %s need not have a record outside its scope',
    async (name) => {
      const resolver = resolverOf({})
      expect(await probe(`/dns4/${name}/tcp/1`, { resolver, scopes: ['public'] })).toMatchObject({ status: 'skipped' })
      expect(await probe(`/dns4/${name}/tcp/1`, { resolver })).toMatchObject({ status: 'unresolved' })
    },
  )
})
