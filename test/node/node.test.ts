import { getEventListeners, once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, isIP, Socket } from 'node:net'
import { networkInterfaces, tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import tls from 'node:tls'
import { generate } from 'selfsigned'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { addressesOf, connect, interfaceAddresses, listen, systemResolver } from '../../src/node/index.ts'
import { socketPath } from '../../src/node/socket-path.ts'
import { errorOf, RSA, texts } from '../support/helpers.ts'
import { MultiaddrError, ma, resolve, Sni, Tcp, toUrl } from '../support/kit.ts'
import { httpServer } from '../support/servers.ts'

// The hosts file of this suite.
vi.mock('node:dns/promises', () => ({
  resolveTxt: async () => [['dnsaddr=/dns/hosts.test/tcp/1']],
  async lookup(name, { family, all }) {
    if (isIP(name)) return { address: name }
    if (family === 6 || name !== 'hosts.test') throw Object.assign(new Error(name), { code: 'ENOTFOUND' })
    return all ? [{ address: '127.0.0.1' }] : { address: '127.0.0.1' }
  },
}))

function answering(...ips) {
  const answers = ips.map((address) => ({ address, family: isIP(address) }))
  return (_, { all }, done) => (all ? done(null, answers) : done(null, answers[0].address, answers[0].family))
}
const lookup = answering('127.0.0.1')

async function serve(address, options, event = 'connection') {
  const { server, addresses } = await listen(address, options)
  onTestFinished(() => server.close())
  server.on(event, (socket) => socket.on('error', () => {}).end(`hello ${socket.servername || 'there'}`))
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
    const altNames = [
      { type: 2, value: 'a.test' },
      { type: 2, value: 'xn--bcher-kva.test' },
      { type: 7, ip: '127.0.0.2' },
      { type: 7, ip: '2001:db8::1' },
    ]
    const extensions = [{ name: 'subjectAltName', altNames }]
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

  test.each([
    ['/ip4/127.0.0.1', '/sni/bücher.test', 'xn--bcher-kva.test'],
    ['/dns4/Bücher.test.', '', 'xn--bcher-kva.test'],
    ['/ip4/127.0.0.1', '/sni/a.test.', 'a.test'],
    ['/ip4/127.0.0.1', '/ech/uAQID/sni/a.test', 'a.test'],
    ['/ip4/127.0.0.1', '/sni/127.0.0.2', 'there'],
    ['/dns4/b.test', '/sni/127.0.0.2', 'there'],
  ])('for %s and %j the server receives the name %s', async (host, rest, name) => {
    const { port } = (await serveTls()).first(Tcp)
    const socket = await connect(`${host}/tcp/${port}/tls${rest}`, { ca: credentials.cert, lookup })
    expect(await text(socket)).toBe(`hello ${name}`)
  })

  test('refuses an unknown issuer and another name', async () => {
    const address = await serveTls()
    await expect(connect(address)).rejects.toMatchObject({ code: 'DEPTH_ZERO_SELF_SIGNED_CERT' })
    for (const target of [
      address.replace(new Sni('b.test')),
      address.replace(new Sni('127.0.0.3')),
      address.decapsulate('/sni'),
    ]) {
      await expect(connect(target, { ca: credentials.cert })).rejects.toMatchObject({
        code: 'ERR_TLS_CERT_ALTNAME_INVALID',
      })
    }
  })

  test.each([
    ['this Node', false],
    ['a Node that rejects every IPv6 address, as 22.23 does', true],
  ])('an IPv6 address is verified on %s', async (_, hasBug) => {
    const original = tls.checkServerIdentity
    const spy = vi.spyOn(tls, 'checkServerIdentity')
    onTestFinished(() => spy.mockRestore())
    if (hasBug) spy.mockImplementation((host, certificate) => original(isIP(host) === 6 ? '' : host, certificate))

    // The sni value is only verified. The connection goes to loopback.
    const address = await serveTls()
    const dial = (ip, options) => connect(address.replace(new Sni(ip)), { ca: credentials.cert, ...options })
    for (const ip of ['2001:db8::1', '2001:DB8:0::1', '2001:db8::1%eth0']) {
      expect(await text(await dial(ip))).toBe('hello there')
    }
    for (const ip of ['2001:db8::2', '::ffff:127.0.0.2']) {
      await expect(dial(ip)).rejects.toMatchObject({ code: 'ERR_TLS_CERT_ALTNAME_INVALID' })
    }
    await expect(dial('2001:db8::1', { ca: undefined })).rejects.toMatchObject({ code: 'DEPTH_ZERO_SELF_SIGNED_CERT' })
    await expect(dial('2001:db8::1', { checkServerIdentity: () => new Error('not pinned') })).rejects.toThrow('pinned')
  })

  test('needs a certificate to listen', async () => {
    await expect(listen('/ip4/127.0.0.1/tcp/0/tls')).rejects.toThrow(/key and cert/)
  })
})

test('a signal aborts a handshake that gets no answer, but does not affect a connected socket', async () => {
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

test('timeout ends a handshake or a look-up that gets no answer, but does not affect a connected socket', async () => {
  const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
  onTestFinished(() => server.close())
  const timedOut = { code: 'ETIMEDOUT' }
  await expect(connect(addresses[0].encapsulate('/tls'), { timeout: 20 })).rejects.toMatchObject(timedOut)
  await expect(connect('/dns/a.test/tcp/1', { timeout: 20, lookup() {} })).rejects.toMatchObject(timedOut)

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const connected = await connect(addresses[0], { timeout: 60_000 })
  vi.runAllTimers()
  expect(connected.destroyed).toBe(false)
  connected.destroy()
})

describe('scopes', () => {
  /** A server's port, and a function that reports how many connections the server has had. */
  async function watched() {
    const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
    onTestFinished(() => server.close())
    let count = 0
    server.on('connection', (socket) => socket.end(String(count++)))
    return { port: addresses[0].first(Tcp).port, earlierVisits: async () => text(await connect(addresses[0])) }
  }

  test.each([
    ['/ip4/127.0.0.1', {}],
    ['/ip6/::ffff:127.0.0.1', {}],
    ['/dns/127.0.0.1', {}],
    ['/dns/a.test', { lookup }],
    ['/dns/a.test', { lookup, autoSelectFamily: false }],
    ['/dns4/a.test', { lookup }],
    ['/dns/a.test', { lookup: answering('::ffff:127.0.0.1') }],
  ])('%s with %j is refused before it is dialled', async (host, options) => {
    const { port, earlierVisits } = await watched()
    for (const layer of ['', '/tls']) {
      const attempt = connect(`${host}/tcp/${port}${layer}`, { ...options, scopes: ['public', 'private'] })
      await expect(attempt).rejects.toThrow(MultiaddrError)
      await expect(attempt).rejects.toThrow(/is loopback/)
    }
    expect(await earlierVisits()).toBe('0')
  })

  test('one answer outside the scopes rejects the whole name', async () => {
    const { port, earlierVisits } = await watched()
    const options = { lookup: answering('127.0.0.1', '0.0.0.0'), autoSelectFamily: true, scopes: ['loopback'] }
    await expect(connect(`/dns/a.test/tcp/${port}`, options)).rejects.toThrow(/"0.0.0.0" is unspecified/)
    expect(await earlierVisits()).toBe('0')
  })

  test('a name is looked up once, and its answer decides the scope', async () => {
    const { port } = await watched()
    const counted = vi.fn(lookup)
    const socket = await connect(`/dns/a.test/tcp/${port}`, { lookup: counted, scopes: ['loopback'] })
    expect([await text(socket), counted.mock.calls.length]).toEqual(['0', 1])
  })

  test('a Unix socket is in no scope', async () => {
    const address = await serve(ma`/unix/${join(socketFolder(), 'a.sock')}`)
    await expect(connect(address, { scopes: ['loopback', 'private'] })).rejects.toThrow(/has no scope/)
  })

  test.each([['loopback'], [['local']], [null]])('%j is not a list of scopes', async (scopes) => {
    const { port } = await watched()
    await expect(connect(`/ip4/127.0.0.1/tcp/${port}`, { scopes })).rejects.toMatchObject({ code: 'invalid-input' })
  })
})

test('an IPv4-mapped address can be listened on', async ({ skip }) => {
  const address = await serve('/ip6/::ffff:127.0.0.1/tcp/0').catch((error) => {
    skip(error.code === 'EAFNOSUPPORT', 'this kernel has no IPv6')
    throw error
  })
  expect(await text(await connect(ma`/ip4/127.0.0.1/tcp/${address.first(Tcp).port}`))).toBe('hello there')
})

test('localAddress and backlog reach Node', async () => {
  const address = await serve('/ip4/127.0.0.1/tcp/0', { backlog: 1 })
  expect(await text(await connect(address, { localAddress: '127.0.0.1' }))).toBe('hello there')
  await expect(connect(address, { localAddress: 'nowhere' })).rejects.toMatchObject({ code: 'ERR_INVALID_IP_ADDRESS' })
})

test.each([
  ['/C:/ipfs/api.sock', 'win32', 'C:/ipfs/api.sock'],
  ['/d:\\a.sock', 'win32', 'd:\\a.sock'],
  ['C:/a.sock', 'win32', 'C:/a.sock'],
  ['/ipfs/api.sock', 'win32', '/ipfs/api.sock'],
  ['/C:/ipfs/api.sock', 'linux', '/C:/ipfs/api.sock'],
  ['4001', 'linux', './4001'],
])('the socket %s on %s is at %s', (path, platform, expected) => {
  expect(socketPath(path, platform)).toBe(expected)
})

test("network errors are Node's own", async () => {
  await expect(listen(await serve('/ip4/127.0.0.1/tcp/0'))).rejects.toMatchObject({ code: 'EADDRINUSE' })
  await expect(connect(ma`/unix/${join(socketFolder(), 'none')}`)).rejects.toMatchObject({ code: 'ENOENT' })
})

test.each([
  ['/ip4/127.0.0.1/udp/1/quic-v1', /^quic-v1 is not supported/],
  ['/ip4/127.0.0.1/tcp/1/ws', /^ws is not supported/],
  ['/ip4/127.0.0.1/tcp/1/noise', /noise" is not supported/],
  [`/ip4/127.0.0.1/tcp/1/p2p/${RSA}/p2p-circuit`, /^p2p-circuit is not supported/],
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

describe('addressesOf', () => {
  async function bothEnds(server, address, options, event = 'connection') {
    const [client, [accepted]] = await Promise.all([connect(address, options), once(server, event)])
    onTestFinished(() => {
      client.destroy()
      accepted.destroy()
      server.close()
    })
    return [client, accepted]
  }

  test.each(['/ip4/127.0.0.1/tcp/0', '/ip4/127.0.0.1/tcp/0/tls'])('each end of %s sees the other', async (address) => {
    const { private: key, cert } = await generate([{ name: 'commonName', value: 'a' }], { keyType: 'ec' })
    const { server, addresses } = await listen(address, { key, cert })
    const event = address.endsWith('/tls') ? 'secureConnection' : 'connection'
    const ends = await bothEnds(server, addresses[0], { rejectUnauthorized: false }, event)
    const [client, accepted] = ends.map(addressesOf)
    expect(client.remote).toEqual(addresses[0])
    expect(accepted).toEqual({ local: client.remote, remote: client.local })
  })

  test('an IPv4 client of an IPv6 socket is /ip4', async () => {
    const server = createServer().listen(0, '::ffff:127.0.0.1')
    await once(server, 'listening')
    const address = `/ip4/127.0.0.1/tcp/${server.address().port}`
    const [client, accepted] = await bothEnds(server, address)
    expect(addressesOf(accepted)).toEqual({ local: addressesOf(client).remote, remote: addressesOf(client).local })
    expect(String(addressesOf(accepted).local)).toBe(address)
  })

  test('a socket without an IP address is rejected', async () => {
    const { server, addresses } = await listen(ma`/unix/${join(socketFolder(), 'a')}`)
    const [unix] = await bothEnds(server, addresses[0])
    const codes = [unix, new Socket(), null, {}, 'a'].map((socket) => errorOf(() => addressesOf(socket)).code)
    expect(codes).toEqual(['unsupported', 'unsupported', 'invalid-input', 'invalid-input', 'invalid-input'])
  })
})

test('interfaceAddresses has each address of each interface', () => {
  expect(texts(interfaceAddresses())).toContain('/ip4/127.0.0.1')
  expect(interfaceAddresses()).toHaveLength(Object.values(networkInterfaces()).flat().length)
})

test('neither a failed listen nor a closed server leaves an abort listener', async () => {
  const { signal } = new AbortController()
  const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0', { signal })
  await expect(listen(addresses[0], { signal })).rejects.toMatchObject({ code: 'EADDRINUSE' })
  expect(getEventListeners(signal, 'abort')).toHaveLength(1)
  await once(server.close(), 'close')
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test.each([null, 'tls', { signal: 'stop' }])('%j is refused as options', async (options) => {
  for (const open of [connect, listen]) {
    await expect(open('/ip4/127.0.0.1/tcp/0', options)).rejects.toMatchObject({ code: 'invalid-input' })
  }
})
