import { Resolver } from 'node:dns/promises'
import { once } from 'node:events'
import { inspect } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ED25519, errorOf, RSA, texts } from '../support/helpers.ts'
import { dohResolver, resolve } from '../support/kit.ts'
import { answer, dnsServer, httpServer } from '../support/servers.ts'

const SERVER_FAILURE = 2
const records = (...addresses) => ({ TXT: addresses.map((address) => [`dnsaddr=${address}`]) })
const ONE = `/ip4/192.0.2.1/tcp/1/p2p/${RSA}`
const TWO = `/ip4/192.0.2.2/tcp/1/p2p/${ED25519}`

const zone = {
  'a.example': { A: ['192.0.2.1'] },
  'both.example': { A: ['192.0.2.1', '192.0.2.2'], AAAA: ['2001:db8::1'] },
  'alias.example': { CNAME: 'a.example' },
  'broken.example': SERVER_FAILURE,
  '_dnsaddr.broken.example': SERVER_FAILURE,
  '_dnsaddr.root.example': records(`/dnsaddr/one.example/p2p/${RSA}`, '/dnsaddr/two.example'),
  '_dnsaddr.one.example': records(ONE, ONE.replace('/p2p/', '/ipfs/'), TWO, '/dnsaddr/root.example'),
  '_dnsaddr.two.example': {
    TXT: [['dnsaddr=/ip4/192.', TWO.slice(9)], ['v=spf1 -all'], ['dnsaddr=/nope'], ['dnsaddr='], ['/ip4/192.0.2.9']],
  },
  '_dnsaddr.web.example': records('/dns4/a.example/tcp/443/wss'),
  '_dnsaddr.partly.example': records('/dnsaddr/broken.example', ONE),
  '_dnsaddr.loop.example': records('/dnsaddr/LOOP.example', '/dnsaddr/loop.example'),
}

const resolvers = {
  async "Node's resolver"() {
    const resolver = new Resolver({ tries: 1 })
    resolver.setServers([await dnsServer(zone)])
    return resolver
  },
  async dohResolver() {
    const port = await httpServer((request, response) => {
      const query = new URL(request.url, 'http://x').searchParams.get('dns')
      response.end(answer(zone, Buffer.from(query, 'base64url')))
    })
    return dohResolver(`http://127.0.0.1:${port}/dns-query`)
  },
}

describe.each(Object.entries(resolvers))('through %s', (_, start) => {
  test.each([
    ['/dns/a.example/tcp/1', ['/ip4/192.0.2.1/tcp/1']],
    ['/dns/both.example', ['/ip4/192.0.2.1', '/ip4/192.0.2.2', '/ip6/2001:db8::1']],
    ['/dns4/alias.example', ['/ip4/192.0.2.1']],
    ['/dns6/both.example', ['/ip6/2001:db8::1']],
    ['/dns6/a.example', []],
    ['/dns/missing.example', []],
    [ONE, [ONE]],
    ['/dns4/a.example/tcp/443/wss', ['/ip4/192.0.2.1/tcp/443/tls/sni/a.example/ws']],
    ['/dns4/a.example./tcp/443/https', ['/ip4/192.0.2.1/tcp/443/tls/sni/a.example/http']],
    ['/dns4/a.example/tcp/443/tls/ech/uAQID/ws', ['/ip4/192.0.2.1/tcp/443/tls/ech/uAQID/sni/a.example/ws']],
    ['/dns4/a.example/tcp/443/tls/ws', ['/ip4/192.0.2.1/tcp/443/tls/sni/a.example/ws']],
    ['/dns4/a.example/tcp/443/tls/sni/b.example', ['/ip4/192.0.2.1/tcp/443/tls/sni/b.example']],
    [
      '/dns4/a.example/tcp/1/p2p-circuit/dns4/alias.example/wss',
      ['/ip4/192.0.2.1/tcp/1/p2p-circuit/ip4/192.0.2.1/tls/sni/alias.example/ws'],
    ],
    ['/dnsaddr/root.example', [ONE, TWO]],
    [`/dnsaddr/root.example/p2p/${RSA}`, [ONE]],
    [`/dnsaddr/root.example/tcp/1/p2p/${ED25519}`, [TWO]],
    [`/dnsaddr/root.example/p2p/${RSA}/p2p-circuit/p2p/${ED25519}`, [`${ONE}/p2p-circuit/p2p/${ED25519}`]],
    ['/dnsaddr/web.example/wss', ['/ip4/192.0.2.1/tcp/443/tls/sni/a.example/ws']],
    ['/dnsaddr/partly.example', [ONE]],
    ['/dnsaddr/loop.example', []],
  ])('%s', async (address, expected) => {
    expect(texts(await resolve(address, { resolver: await start() }))).toEqual(expected)
  })

  test.each(['/dns/broken.example', '/dnsaddr/broken.example'])(
    'a failing server is an error for %s',
    async (address) => {
      await expect(resolve(address, { resolver: await start() })).rejects.toMatchObject({
        code: 'dns-failed',
        cause: expect.any(Error),
      })
    },
  )
})

describe('scopes', () => {
  const resolver = {
    resolve4: async () => ['10.0.0.1', '127.0.0.1', '192.0.0.9'],
    resolve6: async () => ['::ffff:127.0.0.1'],
    resolveTxt: async () => records('/unix/%2Fa', '/dns4/a.example/tcp/1', `/p2p/${RSA}`).TXT,
  }

  test.each([
    ['/dns/example.com', ['public'], ['/ip4/192.0.0.9']],
    ['/dns/example.com', ['loopback'], ['/ip4/127.0.0.1', '/ip6/::ffff:127.0.0.1']],
    ['/dns/example.com', [], []],
    ['/dnsaddr/example.com', ['private', 'public'], ['/ip4/10.0.0.1/tcp/1', '/ip4/192.0.0.9/tcp/1']],
    ['/ip4/127.0.0.1/tcp/1', ['public'], []],
    ['/unix/%2Fa', ['loopback', 'private', 'public'], []],
  ])('%s in %j', async (address, scopes, expected) => {
    expect(texts(await resolve(address, { resolver, scopes }))).toEqual(expected)
  })

  test.each([['public'], [['pubic']], [null]])('%j is not a list of scopes', async (scopes) => {
    await expect(resolve('/dns/a', { resolver, scopes })).rejects.toMatchObject({ code: 'invalid-input' })
  })
})

describe("a password in dohResolver's URL", () => {
  test('is sent as basic authentication, and is in no error', async () => {
    const seen = []
    const port = await httpServer((request, response) => {
      seen.push(request.headers.authorization)
      response.writeHead(401).end()
    })
    const resolver = dohResolver(`http://me:secret%2F@127.0.0.1:${port}/dns-query`)
    const error = await resolve('/dns4/a.example', { resolver }).catch((thrown) => thrown)
    expect(seen).toEqual([`Basic ${btoa('me:secret/')}`])
    expect(error.message).toContain('HTTP 401')
    expect(inspect(error)).not.toContain('secret')
  })

  test.each(['ftp://me:secret@a.example', 'https://me:secret/@a.example', 'me:secret@a.example'])(
    'is not quoted when %s is refused',
    (url) => {
      expect(inspect(errorOf(() => dohResolver(url)))).not.toContain('secret')
    },
  )
})

describe('limits', () => {
  function counting(resolveTxt) {
    const asked = []
    const ask = async (name) => {
      asked.push(name)
      return resolveTxt(name.slice('_dnsaddr.'.length)).TXT
    }
    return { asked, resolve4: ask, resolve6: ask, resolveTxt: ask }
  }

  test.each([
    ['an endless chain', (name) => records(`/dnsaddr/a.${name}`), 32],
    ['an endless tree', (name) => records(...[...'abcdef'].map((label) => `/dnsaddr/${label}.${name}`)), 128],
    ['a flood of records', () => records(...Array.from({ length: 5000 }, (_, port) => `/tcp/${port}`)), 1],
  ])('%s is stopped', async (_, answers, lookups) => {
    const resolver = counting(answers)
    await expect(resolve('/dnsaddr/example', { resolver })).rejects.toMatchObject({ code: 'too-large' })
    expect(resolver.asked).toHaveLength(lookups)
  })

  test('names that all point at each other are each looked up once', async () => {
    const names = [...'abcdefghijklmnopqrst']
    const resolver = counting(() => records(ONE, ...names.map((name) => `/dnsaddr/${name}`)))
    expect(texts(await resolve('/dnsaddr/a', { resolver }))).toEqual([ONE])
    expect(resolver.asked).toHaveLength(names.length)
  })

  test('a signal aborts a look-up that never ends, or prevents it', async () => {
    const controller = new AbortController()
    const resolver = { resolve4: () => new Promise(() => controller.abort(new Error('enough'))) }
    for (const _ of ['during', 'before']) {
      await expect(resolve('/dns4/a.example', { resolver, signal: controller.signal })).rejects.toThrow('enough')
    }
  })

  test('aborting cancels the requests to a DoH server', async () => {
    const controller = new AbortController()
    const closed = []
    const port = await httpServer((_, response) => {
      if (closed.push(once(response, 'close')) === 2) controller.abort(new Error('enough'))
    })
    // So that the look-ups' own time-out cannot be what ends them.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => vi.useRealTimers())
    const resolver = { ...dohResolver(`http://127.0.0.1:${port}`) }
    await expect(resolve('/dns/a.example', { resolver, signal: controller.signal })).rejects.toThrow('enough')
    expect(await Promise.all(closed)).toHaveLength(2)
  })

  test('there is no default resolver or server', async () => {
    await expect(resolve('/dns4/a.example')).rejects.toMatchObject({ code: 'invalid-input' })
    expect(errorOf(() => dohResolver()).code).toBe('invalid-input')
  })
})

test.each([
  ['an HTTP error', (response) => response.writeHead(503).end(), /HTTP 503$/],
  ['a server that needs HTTP/2', (response) => response.writeHead(505).end(), /HTTP 505.*HTTP\/2.*Node 26/],
  ['a DNS error', (response, whole) => response.end(whole.fill(SERVER_FAILURE, 3, 4)), /error 2 \(SERVFAIL\)/],
  ['a web page', (response) => response.end('<html>Sign in to this network</html>'), /not a complete DNS response/],
  ['a truncated answer', (response, whole) => response.end(whole.subarray(0, -2)), /not a complete DNS response/],
  [
    'an over-long answer',
    (response, whole) => response.end(Buffer.concat([whole, Buffer.alloc(70000)])),
    /not a complete DNS response/,
  ],
])('dohResolver reports %s', async (_, respond, message) => {
  const port = await httpServer((request, response) =>
    respond(response, answer(zone, Buffer.from(request.url.split('=')[1], 'base64url'))),
  )
  await expect(resolve('/dns4/a.example', { resolver: dohResolver(`http://127.0.0.1:${port}`) })).rejects.toThrow(
    message,
  )
})
