import { Decipheriv } from 'node:crypto'
import { getEventListeners, once } from 'node:events'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { node, pathTo } from '../support/command.js'
import { identityOf } from '../support/identities.js'
import { dohResolver, Multiaddr, MultiaddrError } from '../support/kit.ts'
import { httpServer } from '../support/servers.ts'
import { afterNoiseStarts, noiseAs, selecting } from '../support/stand-ins.js'
import { resolverOf, silent, tcpServer, udpServer, wsServer } from './support.ts'

const peer = identityOf()
const reason = new Error('enough')

describe('bad arguments reject, and nothing is dialled', () => {
  test.each(
    [
      null,
      'fast',
      [],
      { timeout: 0 },
      { timeout: -1 },
      { timeout: Number.NaN },
      { timeout: '10' },
      { timeout: null },
      { scopes: 'public' },
      { scopes: ['pubic'] },
      { scopes: null },
      { signal: {} },
      { resolver: {} },
      { resolver: null },
      { ca: 1 },
      { ca: 'ca.pem' },
    ].map((options) => [options]),
  )('the options %j', async (options) => {
    const { address, sockets } = await tcpServer(silent)
    const error = await probe(address, options).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(MultiaddrError)
    expect([error.code, sockets]).toEqual(['invalid-input', []])
  })

  test.each([undefined, 7, '/ip4/127.0.0.1/tpc/1', '127.0.0.1:1'])('the address %j', (address) =>
    expect(probe(address)).rejects.toBeInstanceOf(MultiaddrError),
  )
})

test.each(['bun', 'deno'])('%s is refused, since its results would be wrong', async (runtime) => {
  process.versions[runtime] = '1'
  onTestFinished(() => void delete process.versions[runtime])
  await expect(probe('/memory/1')).rejects.toMatchObject({ code: 'unsupported' })
})

test('an address may be text, bytes or a Multiaddr, and `map` may call the probe', async () => {
  const { address } = await tcpServer(noiseAs(peer))
  const results = await Promise.all([address, Multiaddr.from(address), Multiaddr.from(address).bytes].map(probe))
  expect(results.map(({ endpoints }) => endpoints[0].address)).toEqual(Array(3).fill(Multiaddr.from(address)))
})

describe('an abort rejects with its reason', () => {
  test('before the call, even if there is nothing to dial', () =>
    expect(probe('/memory/1', { signal: AbortSignal.abort(reason) })).rejects.toBe(reason))

  const tcp = async (behaviour) => (await tcpServer(behaviour)).address
  test.each([
    ['multistream-select', (stop) => tcp(stop)],
    ['Noise', (stop) => tcp(afterNoiseStarts(stop))],
    ['TLS', (stop) => tcp(selecting({ '/tls/1.0.0': (stream) => stream.once('data', () => stop(stream)).resume() }))],
    ['the upgrade', async (stop) => `${await tcp(stop)}/ws`],
    ["the web's TLS", async (stop) => `${await tcp(stop)}/wss`],
    ['a WebSocket', async (stop) => `${(await wsServer(stop)).address}/ws`],
    ['QUIC', async (stop) => `${(await udpServer(() => stop())).address}/quic-v1`],
  ])('during %s', async (_, serve) => {
    const controller = new AbortController()
    const address = await serve((stream?) => {
      stream?.resume()
      controller.abort(reason)
    })
    await expect(probe(address, { signal: controller.signal, timeout: Infinity })).rejects.toBe(reason)
  })

  test('during a look-up, whose request it ends', async () => {
    const controller = new AbortController()
    let closed
    const port = await httpServer(({ socket }) => {
      closed = once(socket, 'close')
      controller.abort(reason)
    })
    const resolver = dohResolver(`http://127.0.0.1:${port}/`)
    await expect(probe('/dns4/node.test/tcp/1', { resolver, signal: controller.signal })).rejects.toBe(reason)
    await closed
  })

  test('and the answer to a look-up that comes later is not dialled', async () => {
    const { port, sockets } = await tcpServer(silent)
    const controller = new AbortController()
    const resolve4 = vi.fn(async () => {
      controller.abort(reason)
      return ['127.0.0.1']
    })
    const options = { resolver: { ...resolverOf({}), resolve4 }, signal: controller.signal }
    await expect(probe(`/dns4/node.test/tcp/${port}`, options)).rejects.toBe(reason)
    await probe((await tcpServer(noiseAs(peer))).address)
    expect(sockets).toEqual([])
  })
})

test("an exception while a Noise message is decrypted rejects, and is not the peer's wrong-protocol", async () => {
  const bug = new TypeError('a bug')
  const spy = vi.spyOn(Decipheriv.prototype, 'setAuthTag').mockImplementation(() => {
    throw bug
  })
  onTestFinished(() => spy.mockRestore())
  await expect(probe((await tcpServer(noiseAs(peer))).address)).rejects.toBe(bug)
})

test('no listener stays on the signal', async () => {
  const { signal } = new AbortController()
  await probe((await tcpServer(noiseAs(peer))).address, { signal })
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test('no socket or timer is left, however a probe ends', async () => {
  const closingFrame = (_stream, _webSocket, { socket }) => socket.write(Buffer.of(0x88, 0))
  const addresses = [
    (await tcpServer(noiseAs(peer))).address,
    (await tcpServer(selecting({ '/tls/1.0.0': silent }))).address,
    `${(await tcpServer(silent)).address}/ws`,
    `${(await tcpServer(silent)).address}/wss`,
    `${(await wsServer(selecting({ '/tls/1.0.0': silent }))).address}/ws`,
    `${(await wsServer(closingFrame)).address}/ws`,
    `${(await udpServer(() => undefined)).address}/quic-v1`,
    `${(await udpServer((request) => request)).address}/quic-v1`,
  ]
  const input = `
    import { setImmediate } from 'node:timers/promises'
    import { probe } from 'multiaddr-kit/probe'
    const probeAll = (options) => Promise.allSettled(${JSON.stringify(addresses)}.map((each) => probe(each, options)))
    await probeAll({ timeout: 150 })
    await probeAll({ timeout: Infinity, signal: AbortSignal.timeout(50) })
    for (let turn = 0; turn < 3; turn++) await setImmediate()
    console.log(process.getActiveResourcesInfo().filter((kind) => kind !== 'PipeWrap'))`
  const result = await node(['--input-type=module'], { input, cwd: pathTo('') })
  expect(result).toEqual({ status: 0, stdout: '[]\n', stderr: '' })
})
