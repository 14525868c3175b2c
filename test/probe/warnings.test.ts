import { describe, expect, test } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { identityOf } from '../support/identities.js'
import { noiseAs } from '../support/stand-ins.js'
import { authority, closedPort, resolverOf, said, tcpServer, txt, webCertificate, wsServer } from './support.ts'

const peer = identityOf()
const BOOT = '"_dnsaddr.boot.test"'
const probeZone = (zone, rest = '') => probe(`/dnsaddr/boot.test${rest}`, { resolver: resolverOf(zone) })
const probeTexts = (TXT, rest?) => probeZone({ '_dnsaddr.boot.test': { TXT } }, rest)
const liveRecord = async () => `dnsaddr=${(await tcpServer(noiseAs(peer))).address}/p2p/${peer.id}`

describe('partial', () => {
  test('lists the endpoints that failed, and each of them says where it came from', async () => {
    const [dead, named] = [await closedPort(), await closedPort()]
    const { status, warnings, endpoints } = await probeZone({
      '_dnsaddr.boot.test': {
        TXT: [await liveRecord(), `dnsaddr=/ip4/127.0.0.1/tcp/${dead}`, 'dnsaddr=/dnsaddr/eu.test'],
      },
      '_dnsaddr.eu.test': txt(`/dns4/node.test/tcp/${named}`, '/dns4/gone.test/tcp/1'),
      'node.test': { A: ['127.0.0.1'] },
    })
    const list = [`${dead} of ${BOOT}`, `${named} of "node.test"`]
      .map((rest) => `/ip4/127.0.0.1/tcp/${rest} is unreachable; `)
      .join('')
    expect([status, warnings]).toEqual([
      'verified',
      [{ rule: 'partial', message: expect.stringContaining(`3 of 4 endpoints failed: ${list}"gone.test" has no A`) }],
    ])
    expect(endpoints.slice(1).map(({ message }) => message)).toEqual([
      `refused: nothing listens on TCP port ${dead} (from a TXT record of ${BOOT})`,
      `refused: nothing listens on TCP port ${named} (from "node.test", in a TXT record of "_dnsaddr.eu.test")`,
      '"gone.test" has no A record (from a TXT record of "_dnsaddr.eu.test")',
    ])
  })

  test.each([
    ['dnsaddr=/ip4/127.0.0.1/tpc/1', 'has no valid address'],
    ['dnsaddr=', 'has no valid address'],
    ['dnsaddr=/memory/1/p2p/Qm', 'has no valid address'],
    ['/memory/1', 'does not start with "dnsaddr="'],
    ['DNSADDR=/memory/1', 'does not start with "dnsaddr="'],
    ['dnsadr=/ip4/127.0.0.1/tcp/1', 'does not start with "dnsaddr="'],
  ])('lists the malformed record %j beside a good one', async (text, problem) => {
    const message = `the TXT record "${text}" of ${BOOT} ${problem}`
    expect(await probeTexts([text, await liveRecord()], `/p2p/${peer.id}`)).toMatchObject({
      status: 'verified',
      warnings: [{ rule: 'partial', message: `1 of 2 endpoints failed: ${message}` }],
      endpoints: [{ status: 'verified' }, { status: 'unresolved', message }],
    })
  })

  test('a malformed record does not fail an address whose other records are skipped', async () => {
    const result = await probeTexts(['dnsaddr=/ip4/x', 'dnsaddr=/memory/1'])
    expect(result).toMatchObject({ status: 'skipped', warnings: [{ rule: 'partial' }] })
  })

  test.each([
    ['an unrelated TXT record', 'v=spf1 ip4:192.0.2.0/24 -all'],
    ["another peer's record", `dnsaddr=/memory/1/p2p/${RSA}`],
    ["another peer's malformed record", `dnsaddr=/ip4/x/p2p/${ED25519}`],
    ['a skipped endpoint', `dnsaddr=/memory/1/p2p/${peer.id}`],
  ])('is not raised by %s', async (_, text) => {
    const result = await probeTexts([text, await liveRecord()], `/p2p/${peer.id}`)
    expect(result).toMatchObject({ status: 'verified', warnings: [] })
  })

  test('is not added to a failure', async () => {
    const result = await probeTexts(['dnsaddr=/ip4/x', `dnsaddr=/ip4/127.0.0.1/tcp/${await closedPort()}`])
    expect(result).toMatchObject({ status: 'unreachable', warnings: [] })
  })

  test('a long message keeps its origin and its count, and stays under 400 characters', async () => {
    const name = `${'a'.repeat(60)}.${'b'.repeat(60)}.test`
    const { port } = await wsServer(noiseAs(peer), webCertificate([`x${name}`, `y${name}`]))
    const zone = {
      '_dnsaddr.boot.test': txt(`/dns4/${name}/tcp/${port}/wss`, '/memory/1'),
      [name]: { A: ['127.0.0.1'] },
    }
    const result = await probe('/dnsaddr/boot.test', { resolver: resolverOf(zone), ca: authority.cert })
    expect(result.endpoints[0].message).toMatch(/^(?=.{300,399}$).*"_dnsaddr.boot.test"\)$/)
    expect(result.message).toMatch(/^(?=.{300,399}$).*\(1 of 2 endpoints failed\)$/)
  })
})

describe('past a limit on look-ups, what was found is probed', () => {
  const numbers = Array.from({ length: 200 }, (_, i) => i)
  const CUT_SHORT = { rule: 'partial', message: expect.stringMatching(/^the list was cut short: stopped [^:]*$/) }

  async function zoneOf(kind) {
    const { port, address } = await tcpServer(noiseAs(peer))
    const host = (i) => `/dns4/node${i}.test/tcp/${port}`
    const isFlat = kind === 'hosts'
    const zone = { '_dnsaddr.boot.test': txt(...numbers.map((i) => (isFlat ? host(i) : `/dnsaddr/n${i}.test`))) }
    for (const i of numbers) {
      zone[`_dnsaddr.n${i}.test`] = txt(kind === 'nested hosts' ? host(i) : address)
      zone[`node${i}.test`] = { A: ['127.0.0.1'] }
    }
    return zone
  }

  test.each([
    ['hosts', 128],
    ['nested IP addresses', 128],
    ['nested hosts', 160],
  ])('200 %s, in %i look-ups', async (kind, lookups) => {
    const resolver = resolverOf(await zoneOf(kind))
    expect(await probe('/dnsaddr/boot.test', { resolver })).toMatchObject({ status: 'verified', warnings: [CUT_SHORT] })
    expect(resolver.asked).toHaveLength(lookups)
  })

  test('an endless chain beside a working record', async () => {
    const live = await liveRecord()
    const resolveTxt = async (name) => [[live], [`dnsaddr=/dnsaddr/a${name.slice('_dnsaddr.'.length)}`]]
    const result = await probe('/dnsaddr/boot.test', { resolver: { ...resolverOf({}), resolveTxt } })
    expect(result).toMatchObject({ status: 'verified', warnings: [CUT_SHORT], endpoints: [{}] })
  })

  test('5,000 addresses', async () => {
    const result = await probeTexts(Array.from({ length: 5000 }, (_, i) => `dnsaddr=/memory/${i}`))
    expect([result.warnings, result.endpoints.length]).toEqual([[CUT_SHORT], 4096])
  })
})

describe.each(['/wss', '/https'])('the certificate of %s', (rest) => {
  const HOUR = 3_600_000

  async function probeWith(hoursUsed, hoursLeft) {
    const now = Math.floor(Date.now() / 1000) * 1000
    const [from, to] = [now - hoursUsed * HOUR, now + hoursLeft * HOUR]
    const { address } = await wsServer(noiseAs(peer), webCertificate([[127, 0, 0, 1]], { from, to }))
    const result = await probe(address + rest, { ca: authority.cert })
    expect(result.endpoints[0].certificateExpires).toBe(new Date(to).toISOString())
    return result
  }

  test.each([
    [91, 9, ['certificate-expiring']],
    [89, 11, []],
    [9100, 900, ['certificate-expiring']],
  ])('after %i hours, with %i left, has the warnings %j', async (used, left, rules) => {
    const { status, warnings } = await probeWith(used, left)
    expect([status, warnings.map(({ rule }) => rule)]).toEqual([rest === '/wss' ? 'verified' : 'answers', rules])
  })

  test('is a failure and no warning once it has expired', async () => {
    const result = await probeWith(100, -1)
    expect([said(result), result.warnings]).toEqual([expect.stringMatching(/^bad-certificate: .*expired/), []])
  })
})
