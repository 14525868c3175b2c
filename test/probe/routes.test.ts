// Cases that a server on loopback cannot produce. Here every connection fails before it starts.
import { getSystemErrorMap } from 'node:util'
import { expect, test, vi } from 'vitest'
import { connect } from '../../src/node/connect.ts'
import { probe } from '../../src/probe/index.ts'
import { hasRoute } from '../../src/probe/udp.ts'
import { resolverOf, said } from './support.ts'

vi.mock('../../src/node/connect.ts', async (original) => ({ ...(await original()), connect: vi.fn() }))
vi.mock('../../src/probe/udp.ts')

function failWith(code, { isRouted = true } = {}) {
  const [errno] = [...getSystemErrorMap()].find(([, [name]]) => name === code)
  vi.mocked(connect)
    .mockReset()
    .mockRejectedValue(Object.assign(new Error(code), { code, errno, syscall: 'connect' }))
  vi.mocked(hasRoute).mockResolvedValue(isRouted)
}

test.each([
  ['/dns4/node.test/http', '/ip4/127.0.0.1/tcp/80'],
  ['/dns4/node.test/ws', '/ip4/127.0.0.1/tcp/80'],
  ['/dns4/node.test/wss', '/ip4/127.0.0.1/tcp/443/tls'],
  ['/dns4/node.test/tcp/443/ws', '/ip4/127.0.0.1/tcp/443'],
  ['/dns4/node.test/tcp/80/https', '/ip4/127.0.0.1/tcp/80/tls'],
  ['/ip6zone/lo/ip6/::1/tcp/1/ws', '/ip6zone/lo/ip6/::1/tcp/1'],
])('%s is dialled at %s', async (address, dialled) => {
  failWith('ECONNREFUSED')
  await probe(address, { resolver: resolverOf({ 'node.test': { A: ['127.0.0.1'] } }) })
  expect(vi.mocked(connect).mock.calls.map(([each]) => `${each}`)).toEqual([dialled])
})

test('a zone with which Node would take the host for a name is not dialled', async () => {
  failWith('ECONNREFUSED')
  expect(await probe('/ip6zone/a_b/ip6/::1/tcp/1')).toMatchObject({ status: 'skipped' })
  expect(connect).not.toHaveBeenCalled()
})

test('a missing route is a failure only if it is missing beyond this machine', async () => {
  failWith('EHOSTUNREACH')
  expect(said(await probe('/ip6/::1/tcp/1'))).toBe('unreachable: host is unreachable (EHOSTUNREACH)')
  failWith('ENETUNREACH', { isRouted: false })
  expect(said(await probe('/ip6/::1/tcp/1'))).toBe('skipped: this machine has no route to that IPv6 address')
})
