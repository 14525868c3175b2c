import { setImmediate } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { parseEnr } from '../../src/enr/index.ts'
import { dial } from '../../src/probe/dial.ts'
import { probeAll } from '../../src/probe/probe-all.ts'
import { RSA } from '../support/helpers.ts'
import { identityOf } from '../support/identities.js'
import { Multiaddr } from '../support/kit.ts'
import { makeRecord } from '../support/records.js'
import { noiseAs } from '../support/stand-ins.js'
import { requestsOf, resolverOf, silent, sshServer, statusesOf, tcpServer } from './support.ts'

vi.mock('../../src/probe/dial.ts', { spy: true })

const peer = identityOf()
test('each name is looked up once, and each endpoint dialled once', async () => {
  const { address, port, sockets } = await tcpServer(noiseAs(peer))
  const resolver = resolverOf({ 'node.test': { A: ['127.0.0.1'] } })
  const requests = requestsOf([
    address,
    `${address}/p2p/${RSA}`,
    `/dns4/node.test/tcp/${port}/p2p/${peer.id}`,
    `/dns4/NODE.test/tcp/${port}`,
    `/ip6/::ffff:127.0.0.1/tcp/${port}`,
    `${address}/p2p/${peer.id}/p2p-circuit/p2p/${RSA}`,
  ])
  const results = await probeAll(requests, { tries: 2, resolver })
  expect(statusesOf(results)).toEqual(['verified', 'wrong-peer', 'verified', 'verified', 'verified', 'answers'])
  expect([sockets.length, resolver.asked]).toEqual([1, ['A node.test']])
})

test('what one request may reach does not show in the result of one that may not', async () => {
  const address = Multiaddr.from((await tcpServer(noiseAs(peer))).address)
  const results = await probeAll([{ address }, { address, scopes: ['public'] }, { address }], { tries: 1 })
  expect(statusesOf(results)).toEqual(['verified', 'skipped', 'verified'])
})

test('a silent endpoint is tried again, and one that answers is not', async () => {
  const ssh = await sshServer()
  expect(statusesOf(await probeAll(requestsOf([ssh.address]), { tries: 2 }))).toEqual(['wrong-protocol'])
  expect(ssh.sockets).toHaveLength(1)

  const mute = await tcpServer(silent)
  expect(statusesOf(await probeAll(requestsOf([mute.address]), { tries: 2, timeout: 50 }))).toEqual(['unreachable'])
  await vi.waitFor(() => expect(mute.sockets).toHaveLength(2), { interval: 2 })
})

test('a second try can succeed', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const { address, sockets } = await tcpServer((socket) => {
    if (sockets.length > 0 && sockets[0] !== socket) return noiseAs(peer)(socket)
    socket.once('data', () => vi.advanceTimersByTime(10_000))
  })
  const results = await probeAll(requestsOf([address]), { tries: 2 }).finally(() => vi.useRealTimers())
  expect([statusesOf(results), sockets.length]).toEqual([['verified'], 2])
})

test('one connection at a time to a host, 32 hosts at once, and the results in the order of the requests', async () => {
  const open = []
  let most = 0
  const dialNothing = async ({ place: { host, port } }) => {
    expect(open).not.toContain(host)
    most = Math.max(most, open.push(host))
    for (let turn = 0; turn < 5 - port; turn++) await setImmediate()
    open.splice(open.indexOf(host), 1)
    return { status: 'answers', message: `/ip4/${host}/tcp/${port}` }
  }
  const addresses = Array.from({ length: 150 }, (_, i) => `/ip4/127.0.0.${1 + Math.floor(i / 3)}/tcp/${1 + (i % 3)}`)
  const reported = []
  await vi.mocked(dial).withImplementation(dialNothing, async () => {
    const onResult = ({ message }, index) => reported.push([index, message])
    const results = await probeAll(requestsOf(addresses), { tries: 2, onResult })
    expect(results.map(({ message }) => message)).toEqual(addresses)
  })
  expect(most).toBe(32)
  expect(reported.sort(([a], [b]) => a - b)).toEqual([...addresses.entries()])
})

test('an abort also ends those that wait for their turn', async () => {
  const controller = new AbortController()
  const first = await tcpServer((socket) => socket.resume() && controller.abort())
  const second = await tcpServer(silent)
  const onResult = vi.fn()
  const running = probeAll(requestsOf([first.address, second.address]), {
    tries: 2,
    signal: controller.signal,
    onResult,
  })
  await expect(running).rejects.toMatchObject({ name: 'AbortError' })
  await probeAll(requestsOf([(await tcpServer(noiseAs(peer))).address]), { tries: 1 })
  expect([second.sockets, onResult.mock.calls]).toEqual([[], []])
})

test("discovery endpoints wait for their host's turn too, and equal records share one dial", async () => {
  const dialled = []
  let open = 0
  const dialNothing = async ({ transport, place }) => {
    dialled.push(`${transport} ${place.port}, with ${open++} others open`)
    await setImmediate()
    open--
    return { status: 'answers', message: '' }
  }
  const records = [{ udp: 1, tcp: 1 }, { udp: 1, tcp: 1 }, { udp: 2 }].map((ports) =>
    parseEnr(makeRecord({ ip: '127.0.0.1', ...ports })),
  )
  const requests = records.map((address) => ({ address }))
  await vi.mocked(dial).withImplementation(dialNothing, () => probeAll(requests, { tries: 1 }))
  expect(dialled.sort()).toEqual(['discv5 1', 'discv5 2', 'tcp 1'].map((each) => `${each}, with 0 others open`))
})
