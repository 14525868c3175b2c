import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { probe } from '../../src/probe/index.ts'
import { probeAll } from '../../src/probe/probe-all.ts'
import { identityOf } from '../support/identities.js'
import { startNode } from '../support/libp2p.js'
import { HEADER, noiseAs } from '../support/stand-ins.js'
import { requestsOf, resolverOf, statusesOf, tcpServer, webServer } from './support.ts'

const peer = identityOf()
const hangUp = (socket) => socket.resume().end()
test('js-libp2p with its default limits passes when a list names it 20 times', async () => {
  const node = await startNode({ listen: ['/ip4/127.0.0.1/tcp/0/ws'], hasLimits: true })
  onTestFinished(() => node.stop())
  const addresses = Array.from({ length: 20 }, (_, i) =>
    `${node.getMultiaddrs()[0]}`.replace('/ip4/127.0.0.1', `/dns4/node${i}.test`),
  )
  const resolver = { ...resolverOf({}), resolve4: async () => ['127.0.0.1'] }
  expect(statusesOf(await probeAll(requestsOf(addresses), { tries: 1, resolver }))).toEqual(Array(20).fill('verified'))
})

test('a short time-out shortens the pauses for a host that has never answered', async () => {
  const { address, sockets } = await tcpServer(hangUp)
  // With the full pauses, the signal would abort first.
  const result = await probe(address, { timeout: 300, signal: AbortSignal.timeout(5400) })
  expect(result.status).toMatch(/wrong-protocol|unreachable/)
  expect(sockets.length).toBeLessThanOrEqual(3)
})

describe('with short pauses', () => {
  const probeQuickly = (addresses, options?) =>
    probeAll(requestsOf(addresses), { tries: 1, pauses: [5, 5], ...options })

  /** Servers on one host. Each connection gets the behaviour that `choose(index, log)` returns. */
  async function serversOf(count, choose) {
    const log = []
    const servers = []
    for (let index = 0; index < count; index++) {
      servers.push(await tcpServer((socket) => log.push(index) && choose(index, log)(socket)))
    }
    return { log, addresses: servers.map(({ address }) => address) }
  }

  /** Starts a call that pauses for an hour, and returns when the server has hung up on it. */
  async function startPausing({ address, sockets }) {
    const [controller, reason, index] = [new AbortController(), new Error('enough'), sockets.length]
    const running = probeQuickly([address], { pauses: [3_600_000], timeout: Infinity, signal: controller.signal })
    await vi.waitFor(() => expect(sockets[index].destroyed).toBe(true), { interval: 2, timeout: 60_000 })
    await sleep(10)
    async function abort() {
      controller.abort(reason)
      await expect(running).rejects.toBe(reason)
    }
    return { running, abort }
  }

  test('the whole host waits until the refused endpoint has passed', async () => {
    const { log, addresses } = await serversOf(3, (_, { length }) => (length % 3 === 1 ? noiseAs(peer) : hangUp))
    expect(statusesOf(await probeQuickly(addresses))).toEqual(Array(3).fill('verified'))
    expect(log).toEqual([0, 1, 1, 1, 2, 2, 2])
  })

  test('after pauses that did not help, broken endpoints no longer delay the others', async () => {
    const { log, addresses } = await serversOf(4, (index) => (index < 3 ? hangUp : noiseAs(peer)))
    expect(statusesOf(await probeQuickly(addresses))).toEqual([...Array(3).fill('wrong-protocol'), 'verified'])
    expect(log.slice(0, 6)).toEqual([0, 0, 0, 1, 2, 3])
    expect(log.slice(6).sort()).toEqual([1, 1, 2, 2])
  })

  test('a broken endpoint does not make the rate-limited ones after it fail', async () => {
    const { addresses } = await serversOf(5, (index, { length }) =>
      index > 0 && length % 3 === 0 ? noiseAs(peer) : hangUp,
    )
    expect(statusesOf(await probeQuickly(addresses))).toEqual(['wrong-protocol', ...Array(4).fill('verified')])
  })

  test('concurrent calls take turns to retry, so they all pass a limit on simultaneous connections', async () => {
    let busyWith
    const { address } = await tcpServer((socket) => {
      if (busyWith && !busyWith.readableEnded && !busyWith.destroyed) return hangUp(socket)
      busyWith = socket
      return noiseAs(peer)(socket)
    })
    const results = await Promise.all(Array.from({ length: 20 }, () => probeQuickly([address], { pauses: [50, 2000] })))
    expect(statusesOf(results.flat())).toEqual(Array(20).fill('verified'))
  })

  test("a call's long pause delays neither a working endpoint nor the abort of another call", async () => {
    const [broken, working] = [await tcpServer(hangUp), await tcpServer(noiseAs(peer))]
    const [first, second] = [await startPausing(broken), await startPausing(broken)]
    expect(statusesOf(await probeQuickly([working.address]))).toEqual(['verified'])
    await second.abort()
    await first.abort()
    expect(broken.sockets).toHaveLength(2)
  })

  test('when a call aborts, the calls that wait behind it go on', async () => {
    let connections = 0
    const server = await tcpServer((socket) => (++connections <= 2 ? hangUp : noiseAs(peer))(socket))
    const [first, second] = [await startPausing(server), await startPausing(server)]
    await first.abort()
    expect(statusesOf(await second.running)).toEqual(['verified'])
  })

  test('a hang-up after libp2p has answered is not a rate limit', async () => {
    const { address, sockets } = await tcpServer((socket) => socket.resume().end(HEADER))
    await probeQuickly([address])
    expect(sockets).toHaveLength(1)
  })

  test.each([
    [429, 3],
    [502, 3],
    [503, 3],
    [504, 1],
    [404, 1],
  ])('HTTP %i is tried %i times', async (status, tries) => {
    const { address, sockets } = await webServer((_, response) => response.writeHead(status).end())
    await probeQuickly([`${address}/ws`])
    expect(sockets).toHaveLength(tries)
  })
})
