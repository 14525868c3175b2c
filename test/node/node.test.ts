import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { generate } from 'selfsigned'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { connect, listen, systemResolver } from '../../src/node/index.ts'
import { RSA, texts } from '../support/helpers.ts'
import { ma, resolve, Sni, Tcp, toUrl } from '../support/kit.ts'
import { httpServer } from '../support/servers.ts'

// The hosts file of this suite.
vi.mock('node:dns/promises', () => ({
  resolveTxt: async () => [['dnsaddr=/dns/hosts.test/tcp/1']],
  async lookup(name, { family, all }) {
    if (family === 6 || !['hosts.test', '127.0.0.1'].includes(name))
      throw Object.assign(new Error(name), { code: 'ENOTFOUND' })
    return all ? [{ address: '127.0.0.1' }] : { address: '127.0.0.1' }
  },
}))

const lookup = (_, { all }, done) =>
  all ? done(null, [{ address: '127.0.0.1', family: 4 }]) : done(null, '127.0.0.1', 4)

async function serve(address, options, event = 'connection') {
  const { server, addresses } = await listen(address, options)
  onTestFinished(() => server.close())
  server.on(event, (socket) => socket.on('error', () => {}).end(`hello ${socket.servername ?? 'there'}`))
  return addresses[0]
}

function socketFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ma-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

test('TCP, with the real port', async () => {
  const address = await serve(`/ip4/127.0.0.1/tcp/0/p2p/${RSA}`)
  expect([address.first(Tcp).port > 0, address.peerId]).toEqual([true, RSA])
  expect(await text(await connect(address))).toBe('hello there')
})

test('a name, on both sides', async () => {
  const address = await serve('/dns4/hosts.test/tcp/0')
  expect(`${address}`).toMatch(/^\/dns4\/hosts.test\/tcp\/[1-9]/)
  expect(await text(await connect(address, { lookup }))).toBe('hello there')
})

test('a Unix socket with an awkward path', async () => {
  const address = await serve(ma`/unix/${join(socketFolder(), 'a b%2F+é.sock')}`)
  expect(await text(await connect(`${address}`))).toBe('hello there')
})

describe('TLS', () => {
  let credentials
  beforeAll(async () => {
    const extensions = [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'a.test' }] }]
    const pems = await generate([{ name: 'commonName', value: 'a.test' }], {
      keyType: 'ec',
      algorithm: 'sha256',
      extensions,
    })
    credentials = { key: pems.private, cert: pems.cert }
  })
  const serveTls = () => serve('/ip4/127.0.0.1/tcp/0/tls/sni/a.test', credentials, 'secureConnection')

  test('sends and verifies the sni name, or else the host name', async () => {
    const address = await serveTls()
    for (const target of [address, ma`/dns4/a.test/tcp/${address.first(Tcp).port}/tls`]) {
      expect(await text(await connect(target, { ca: credentials.cert, lookup }))).toBe('hello a.test')
    }
  })

  test('refuses an unknown issuer and another name', async () => {
    const address = await serveTls()
    await expect(connect(address)).rejects.toMatchObject({ code: 'DEPTH_ZERO_SELF_SIGNED_CERT' })
    for (const target of [address.replace(new Sni('b.test')), address.decapsulate('/sni')]) {
      await expect(connect(target, { ca: credentials.cert })).rejects.toMatchObject({
        code: 'ERR_TLS_CERT_ALTNAME_INVALID',
      })
    }
  })

  test('needs a certificate to listen', async () => {
    await expect(listen('/ip4/127.0.0.1/tcp/0/tls')).rejects.toThrow(/key and cert/)
  })
})

test('a signal aborts a handshake that gets no answer, but spares a connected socket', async () => {
  const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
  onTestFinished(() => server.close())
  const controller = new AbortController()
  const { signal } = controller
  const [connected] = await Promise.all([connect(addresses[0], { signal }), once(server, 'connection')])
  server.once('connection', () => controller.abort(new Error('enough')))
  await expect(connect(addresses[0].encapsulate('/tls'), { signal })).rejects.toThrow('enough')
  expect(connected.destroyed).toBe(false)
  connected.destroy()
  await expect(connect(addresses[0], { signal })).rejects.toThrow('enough')
  await expect(listen('/ip4/127.0.0.1/tcp/0', { signal })).rejects.toThrow('enough')
})

test("network errors are Node's own", async () => {
  await expect(listen(await serve('/ip4/127.0.0.1/tcp/0'))).rejects.toMatchObject({ code: 'EADDRINUSE' })
  await expect(connect(ma`/unix/${join(socketFolder(), 'none')}`)).rejects.toMatchObject({ code: 'ENOENT' })
})

test.each([
  ['/ip4/127.0.0.1/udp/1/quic-v1', /cannot speak quic-v1/],
  ['/ip4/127.0.0.1/tcp/1/ws', /cannot speak ws/],
  ['/ip4/127.0.0.1/tcp/1/noise', /cannot speak .*noise/],
  [`/ip4/127.0.0.1/tcp/1/p2p/${RSA}/p2p-circuit`, /cannot speak p2p-circuit/],
  [`/unix/${'a'.repeat(200)}`, /socket path of at most/],
  ['/unix/a%00b', /without NUL/],
  ['/unix/a%FF', /UTF-8/],
])('%s is refused', async (address, message) => {
  await expect(connect(address)).rejects.toThrow(message)
  await expect(listen(address)).rejects.toThrow(message)
})

test('systemResolver asks the operating system for hosts, and DNS for TXT', async () => {
  expect(texts(await resolve('/dnsaddr/a.test', { resolver: systemResolver }))).toEqual(['/ip4/127.0.0.1/tcp/1'])
})

test('fetch reaches an awkward path through toUrl', async () => {
  const port = await httpServer((request, response) => response.end(request.url))
  const response = await fetch(toUrl(ma`/ip4/127.0.0.1/tcp/${port}/http/http-path/${'//a b/c%2Fd?e#f\\é'}`))
  expect(await response.text()).toBe('//a%20b/c%2Fd%3Fe%23f%5C%C3%A9')
})
