// Needs: go-node, rust-node, kubo
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { Multiaddr } from '../../dist/index.js'
import { probe } from '../../dist/probe/index.js'
import { probeAll } from '../../dist/probe/probe-all.js'
import { MAIN, pathTo } from '../support/command.js'
import { encodeKey, identityOf } from '../support/identities.js'
import { certificateFor } from './support/certificate.js'
import { startKubo } from './support/kubo.js'
import { startStack } from './support/nodes.js'
import { run } from './support/programs.js'
import { serveNames } from './support/resolver.js'

const OTHER = 'QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'
const KEYS = ['ed25519', 'secp256k1', 'ecdsa', 'rsa']
const STREAMS = ['/tcp/0', '/tcp/0/ws', '/tcp/0/tls/ws']
const SECURITIES = { noise: 'Noise', tls: 'TLS' }

const certificate = await certificateFor('node.test')
const onLoopback = (rest) => `/ip4/127.0.0.1${rest}`
const withoutId = (address) => address.replace(/\/p2p\/\w+$/, '')

async function expectVerified(address, peerId, security) {
  const message = `proved by ${security} that it is ${peerId}`
  const options = { ca: certificate }
  expect(await probe(`${address}/p2p/${peerId}`, options), address).toMatchObject({
    status: 'verified',
    peerId,
    message,
  })
  expect(await probe(`${address}/p2p/${OTHER}`, options), address).toMatchObject({ status: 'wrong-peer', peerId })
}

async function expectAnswers(address) {
  const result = await probe(address)
  expect(result, address).toMatchObject({ status: 'answers' })
  expect(result).not.toHaveProperty('peerId')
}

describe.each([
  ['go', ['/udp/0/quic-v1', '/udp/0/quic-v1/webtransport']],
  ['rust', ['/udp/0/quic-v1']],
])('%s-libp2p', (name, datagrams) => {
  const stack = startStack(name)
  afterAll(stack.stop)

  async function start(rest, request?) {
    const { id, listening } = await stack.node({ listen: [onLoopback(rest)], certificate, ...request })
    return { id, address: withoutId(listening.find((address) => address.startsWith('/ip4'))) }
  }

  describe.each(KEYS)('with an %s key', (key) => {
    const cases = STREAMS.flatMap((rest) => Object.keys(SECURITIES).map((security) => [rest, security]))

    test.each(cases)('is verified over %s by %s', async (rest, security) => {
      const { id, address } = await start(rest, { key, security })
      await expectVerified(address, id, SECURITIES[security])
    })

    test.each(datagrams)('answers over %s', async (rest) => {
      const { id, address } = await start(rest, { key })
      await expectAnswers(`${address}/p2p/${id}`)
    })
  })

  test('is verified over IPv6, and answers over QUIC there', async () => {
    const { id, listening } = await stack.node({ listen: ['/ip6/::1/tcp/0', '/ip6/::1/udp/0/quic-v1'] })
    const addressOver = (transport) => withoutId(listening.find((address) => address.includes(transport)))
    await expectVerified(addressOver('/tcp/'), id, 'Noise')
    await expectAnswers(addressOver('/udp/'))
  })

  test('fails if the address has other layers than the listener', async () => {
    for (const rest of STREAMS) {
      const [socket] = /^.*tcp\/\d+/.exec((await start(rest)).address)
      for (const other of STREAMS.filter((each) => each !== rest)) {
        // Rust's WebSocket server says nothing until it has read an HTTP request.
        const isSilent = name === 'rust' && rest === '/tcp/0/ws'
        const timeout = isSilent ? 500 : 2000
        const { status } = await probe(socket + other.replace('/tcp/0', ''), { ca: certificate, timeout })
        expect(status, `${rest} as ${other}`).toBe(isSilent ? 'unreachable' : 'wrong-protocol')
      }
    }
  })

  test('has a bad certificate where its own is not trusted', async () => {
    expect(await probe((await start('/tcp/0/tls/ws')).address)).toMatchObject({ status: 'bad-certificate' })
  })
})

test('go-libp2p with its default rate limit passes when a list names it 20 times', async () => {
  const stack = startStack('go')
  onTestFinished(stack.stop)
  const start = () => stack.node({ listen: [onLoopback('/tcp/0/ws')], rateLimit: true })

  // The limit is in force: without a retry, the seventeenth connection fails.
  const request = { address: Multiaddr.from((await start()).listening[0]) }
  const statuses = []
  for (let i = 0; i < 17; i++) statuses.push((await probeAll([request], { tries: 1, pauses: [] }))[0].status)
  expect(statuses).toEqual([...Array(16).fill('verified'), 'wrong-protocol'])

  const { id, listening } = await start()
  const names = Array.from({ length: 20 }, (_, i) => `node${i}.test`)
  onTestFinished(await serveNames(Object.fromEntries(names.map((name) => [name, { A: ['127.0.0.1'] }]))))
  const addresses = names.map((name) => `${listening[0].replace('/ip4/127.0.0.1', `/dns4/${name}`)}/p2p/${id}`)
  const { status, stdout } = await run(process.execPath, [MAIN, 'probe', '--strict', '--timeout', '2', ...addresses])
  expect([status, stdout]).toEqual([0, expect.stringContaining('20 addresses: 20 verified')])
})

describe('Kubo', () => {
  // As in its default config, the transports share a port.
  const swarm = [
    '/tcp/4001',
    '/tcp/4001/ws',
    '/udp/4001/quic-v1',
    '/udp/4001/quic-v1/webtransport',
    '/udp/4001/webrtc-direct',
  ]

  /** `ipfs init` makes no ECDSA key, but the daemon runs with one. */
  function withEcdsaKey(settings) {
    const { id, privateKey } = identityOf('ECDSA')
    const encoded = encodeKey(3, privateKey.export({ type: 'sec1', format: 'der' }))
    return { settings: { ...settings, Identity: { PeerID: id, PrivKey: encoded.toString('base64') } } }
  }

  describe.each(KEYS)('with an %s key', (keyType) => {
    test.each([
      ['Noise', {}],
      ['TLS', { 'Swarm.Transports.Security.Noise': false }],
    ])('is verified by %s, and answers over QUIC', async (security, settings) => {
      const options = keyType === 'ecdsa' ? withEcdsaKey(settings) : { keyType, settings }
      const kubo = await startKubo({ swarm: swarm.map(onLoopback), ...options })
      onTestFinished(kubo.stop)
      const over = (pattern) => kubo.addresses.filter((address) => pattern.test(address))
      expect([over(/tcp/).length, over(/quic/).length, over(/webrtc/).length]).toEqual([2, 2, 1])
      for (const address of over(/tcp/)) await expectVerified(withoutId(address), kubo.peerId, security)
      for (const address of over(/quic/)) await expectAnswers(address)
      expect(await probe(over(/webrtc/)[0])).toMatchObject({ status: 'skipped' })
    })
  })

  test('is unreachable over each transport once it has stopped', async () => {
    const kubo = await startKubo({ swarm: swarm.slice(0, -1).map(onLoopback) })
    await kubo.stop()
    expect(kubo.addresses).toHaveLength(4)
    for (const address of kubo.addresses) {
      expect(await probe(address)).toMatchObject({ status: 'unreachable', message: expect.stringMatching(/^refused/) })
    }
  })
})

describe('on this machine', () => {
  /** The result that a separate program prints. The program must end by itself. */
  async function probeInProgram(address, options, { wrapper = [], env } = {}) {
    const program = `
      import { probe } from 'multiaddr-kit/probe'
      console.log(JSON.stringify(await probe(${JSON.stringify(address)}, ${JSON.stringify(options)})))`
    const [command, ...args] = [...wrapper, process.execPath, '--input-type=module', '-e', program]
    const { stdout, stderr } = await run(command, args, { cwd: pathTo(''), env })
    expect(stderr).toBe('')
    return JSON.parse(stdout)
  }

  test('names come from its hosts file and its name server', async () => {
    const stack = startStack('go')
    onTestFinished(stack.stop)
    const { id, listening } = await stack.node({ listen: [onLoopback('/tcp/0/tls/ws')], certificate })
    const [, port] = /tcp\/(\d+)/.exec(listening.join())
    const zone = {
      '_dnsaddr.boot.test': { TXT: [`dnsaddr=/dns/node.test/tcp/${port}/wss/p2p/${id}`] },
      'node.test': { A: ['127.0.0.1'] },
      'broken.test': 2,
    }
    onTestFinished(await serveNames(zone))
    const saidOf = async (address) => {
      const { status, message } = await probeInProgram(address, { ca: certificate })
      return `${status}: ${message}`
    }
    expect(await saidOf(`/dnsaddr/boot.test/p2p/${id}`)).toMatch(/^verified/)
    expect(await saidOf(`/dns4/localhost/tcp/${port}/tls/sni/node.test/ws`)).toMatch(/^verified/)
    expect(await saidOf('/dns/gone.test/tcp/1')).toBe('unresolved: "gone.test" has no A or AAAA record')
    expect(await saidOf('/dns6/node.test/tcp/1')).toBe('unresolved: "node.test" has no AAAA record')
    expect(await saidOf('/dns4/broken.test/tcp/1')).toMatch(/^unresolved: could not look up "broken.test": .*ESERVFAIL/)
  })

  const [FIRST, SECOND, BARE] = [2, 3, 4].map((last) => ({ A: [`127.0.0.${last}`] }))
  const [SERVFAIL, REFUSED] = [2, 5]
  test.each([
    [5, 'node.test', { 'node.test.a.test': FIRST, 'node.test.b.test': SECOND, 'node.test': BARE }, FIRST],
    [5, 'node.test', { 'node.test.b.test': SECOND, 'node.test': SERVFAIL }, SECOND],
    [5, 'node.test', { 'node.test.a.test': SERVFAIL, 'node.test.b.test': SECOND, 'node.test': BARE }, SECOND],
    [5, 'node.test', { 'node.test.a.test': REFUSED, 'node.test.b.test': SECOND, 'node.test': BARE }, BARE],
    [5, 'node.test', { 'node.test.a.test': {}, 'node.test': BARE }, BARE],
    [5, 'node.test.', { 'node.test.a.test': FIRST, 'node.test': BARE }, BARE],
    [1, 'node.test', { 'node.test.a.test': FIRST, 'node.test': BARE }, BARE],
    [1, 'node.test', { 'node.test.b.test': SECOND }, SECOND],
    [1, 'node.test', { 'node.test.b.test': SECOND, 'node.test': SERVFAIL }, SECOND],
    [1, 'node.test', { 'node.test.b.test': SECOND, 'node.test': {} }, SECOND],
  ])(
    "with ndots:%i, %s in %j is the same host as for the system's resolver",
    async (ndots, name, zone, { A: [ip] }) => {
      onTestFinished(await serveNames(zone))
      const env = { LOCALDOMAIN: 'a.test b.test', RES_OPTIONS: `ndots:${ndots}` }
      const system = await run(process.execPath, ['-e', `dns.lookup('${name}', 4, (_, ip) => console.log(ip))`], {
        env,
      })
      const { endpoints } = await probeInProgram(`/dns4/${name}/tcp/1`, { scopes: [] }, { env })
      expect([system.stdout.trim(), endpoints]).toMatchObject([ip, [{ address: `/ip4/${ip}/tcp/1` }]])
    },
  )

  test('a silent name server delays neither the result nor the program', async () => {
    const server = createSocket('udp4')
    await once(server.bind(53, '127.0.0.1'), 'listening')
    onTestFinished(() => new Promise((resolve) => server.close(resolve)))
    const questions = []
    server.on('message', (question) => questions.push(question))
    expect(await probeInProgram('/dns4/node.test/tcp/1', { timeout: 100 })).toMatchObject({
      status: 'unresolved',
      message: 'could not look up "node.test": no answer within 0.1 s',
    })
    // A look-up that was still running would have asked again.
    expect(questions).toHaveLength(1)
  })

  // In a new network namespace not even loopback is up.
  test.each([
    ['/ip6/::1/tcp/1', 6],
    ['/ip6/::1/udp/1/quic-v1', 6],
    ['/ip4/127.0.0.1/tcp/1/ws', 4],
  ])('%s is skipped where there is no route to it', async (address, family) => {
    expect(await probeInProgram(address, {}, { wrapper: ['unshare', '--net'] })).toMatchObject({
      status: 'skipped',
      message: `this machine has no route to that IPv${family} address`,
    })
  })
})
