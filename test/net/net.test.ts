import { BlockList, isIP } from 'node:net'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { asciiHostname } from '../../src/net/host.ts'
import { ip4, ip6, path } from '../support/arbitraries.js'
import { ED25519, errorOf, RSA, texts } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const { toUrl, fromUrl, fromHostPort, scopeOf, toSocketOptions, transportOf, ma, multiaddr, Multiaddr } = kit

describe('URLs', () => {
  test('fromUrl(toUrl(a)) names the same endpoint', () => {
    const host = fc.oneof(
      ip4.map((ip) => `/ip4/${ip}`),
      ip6.map((ip) => `/ip6/${ip}`),
      fc
        .domain()
        .filter((name) => !name.includes('xn--'))
        .map((name) => `/dns/${name}`),
    )
    const scheme = fc.constantFrom('/http', '/https', '/tls/http', '/ws', '/wss', '/tls/ws')
    const onTheWire = (address) => kit.Unix.readText(toUrl(address).pathname).path
    fc.assert(
      fc.property(
        host,
        fc.oneof(fc.constantFrom(80, 443), fc.nat(65535)),
        scheme,
        path,
        (base, port, layers, value) => {
          fc.pre(!/%|(^|\/)\.\.?(\/|$)/.test(value))
          for (const address of [multiaddr(`${base}/udp/${port}`), multiaddr(`${base}/tcp/${port}`)]) {
            expect(fromUrl(toUrl(address))).toEqual(address)
          }
          const web = multiaddr(`${base}/tcp/${port}${layers}`).encapsulate([new kit.HttpPath(value)])
          const back = fromUrl(toUrl(web))
          expect([toSocketOptions(back), transportOf(back), onTheWire(back)]).toEqual([
            toSocketOptions(web),
            transportOf(web),
            `/${value}`,
          ])
          const unix = ma`/unix/${`/${value}`}`
          expect(fromUrl(toUrl(unix))).toEqual(unix)
        },
      ),
    )
  })

  test('no name can smuggle anything into a URL', () => {
    const name = fc.string({ unit: fc.constantFrom(...'ab1.:@#?\\%[]*＠／。１', '%2e', '0x'), minLength: 1 })
    fc.assert(
      fc.property(
        name,
        fc.constantFrom('/dns/NAME/tcp/8/ws', '/ip4/192.0.2.1/tcp/8/tls/sni/NAME/http', '/dns/NAME/tcp/8'),
        (value, shape) => {
          let url
          try {
            url = toUrl(shape.replace('NAME', value))
          } catch (error) {
            return void expect(error).toBeInstanceOf(kit.MultiaddrError)
          }
          expect([url.username, url.port, url.search, url.hash]).toEqual(['', '8', '', ''])
          if (!url.hostname.startsWith('[')) expect(url.hostname).toBe(value.normalize('NFKC').replaceAll('。', '.'))
        },
      ),
      { numRuns: 3000 },
    )
  })

  test.each([
    '/dns/a.example/tcp/1/http/http-path/%252e%252E',
    '/dns/a.example/tcp/1/http/http-path/.%2Fa',
    '/unix/%2Fa%2F..%2Fb',
    '/unix/%2Fa/http',
    '/dns/0x7f.1/tcp/1',
    '/ip4/192.0.2.1/tcp/1/tls',
    '/ip4/192.0.2.1/tcp/1/http-path/a',
    '/ip4/192.0.2.1/udp/1/quic-v1',
    '/ip4/192.0.2.1/tcp/1/http/http-path/a/http-path/b',
    '/ip4/192.0.2.1/tcp/1/tls/sni/*.example.com/ws',
    ...['127.0.0.1', '127.0.0.1.', '::1', '[::1]', '2130706433', '0x7f.1', '１２７.0.0.1'].map(
      (ip) => `/ip4/192.0.2.1/tcp/443/tls/sni/${ip}/http`,
    ),
  ])('%s has no URL', (text) => {
    expect(errorOf(() => toUrl(text)).message).toMatch(/^expected/)
  })

  test('a plain name is the host that URL reads', () => {
    const name = fc.string({ unit: fc.constantFrom(...'abx019-.', 'xn--', '0x'), minLength: 1 })
    fc.assert(
      fc.property(name, (value) => {
        const seen = URL.canParse(`http://${value}`) && new URL(`http://${value}`).hostname
        const isName = seen && !isIP(seen)
        expect(asciiHostname(value)).toBe(isName ? seen : undefined)
      }),
      { numRuns: 5000 },
    )
  })

  test.each([
    ['/x-parity-ws/%2F', 'ws://a.example:8/'],
    ['/x-parity-wss/submit', 'wss://a.example:8/submit'],
    [`/x-parity-wss/%2Fa%20b%3Fc/p2p/${RSA}`, 'wss://a.example:8/a%20b%3Fc'],
  ])("Rust's %s is %s", (rest, url) => {
    expect(toUrl(Multiaddr.from(`/dns/a.example/tcp/8${rest}`, kit.rustRegistry)).href).toBe(url)
  })

  test.each([
    ['https://a.example', 6, '/dns6/a.example/tcp/443/tls/http'],
    ['udp://a.example:1', 4, '/dns4/a.example/udp/1'],
    ['ws://[::1]', 4, '/ip6/::1/tcp/80/ws'],
    ['multiaddr:/dns/a.example/tcp/1', 4, '/dns/a.example/tcp/1'],
    ['MULTIADDR:/unix/..', undefined, '/unix/..'],
    [
      new URL('multiaddr:/dns/bücher.example/http/http-path/%C3%A9'),
      undefined,
      '/dns/bücher.example/http/http-path/%C3%A9',
    ],
  ])('fromUrl reads %s with the family %s', (url, family, text) => {
    expect(fromUrl(url, { family }).toString()).toBe(text)
  })

  test('fromUrl refuses another family', () => {
    expect(errorOf(() => fromUrl('ws://a.example', { family: 'IPv4' })).code).toBe('invalid-input')
  })

  test('assumeHttp follows tls and keeps a path', () => {
    expect(toUrl('/dns/a.example/tcp/8/tls/http-path/b', { assumeHttp: true }).href).toBe('https://a.example:8/b')
  })

  test.each([
    'https://a.example/?',
    'https://a.example/#secret',
    'https://:secret@a.example',
    'tcp://a.example:1/b',
    'tcp://2130706433:1',
    'unix://run/a.sock',
    'unix:a',
    'multiaddr:',
    'multiaddr://me:secret@a.example/tcp/1',
    'multiaddr:/dns/a.example?secret',
    'secret',
    undefined,
  ])('fromUrl refuses %s, and quotes no secret', (url) => {
    expect(errorOf(() => fromUrl(url)).message).not.toContain('secret')
  })

  test.each([
    'http://2130706433',
    'http://0x7f.1',
    'http://[::ffff:7f00:1]',
    'http://ｌocalhost.',
    'http://127.0.0.1\\@example.com',
  ])('the scope of %s is loopback', (url) => {
    expect(scopeOf(fromUrl(url))).toBe('loopback')
  })
})

test.each([':1', 'a:', 'a:65536', '[192.0.2.1]:1', '[::1]', '[a]:1', 'me@a:1', '0x7f.1:1', 'a b:1', 1])(
  'fromHostPort refuses %j',
  (text) => {
    expect(errorOf(() => fromHostPort(text)).message).toMatch(/^expected/)
  },
)

test("a relayed address's socket is the relay's, without the target's server name", () => {
  expect(toSocketOptions(`/dns4/a.example/tcp/1/p2p/${RSA}/p2p-circuit/tls/sni/b`)).toEqual({
    transport: 'tcp',
    host: 'a.example',
    port: 1,
    family: 4,
  })
})

test.each([
  ['bücher.test.', 'xn--bcher-kva.test'],
  ['a.test.', 'a.test'],
  ['127.0.0.1', undefined],
  ['::1', undefined],
])('the server name for the sni %s is %s', (sni, servername) => {
  expect(toSocketOptions(`/ip4/192.0.2.1/tcp/1/tls/sni/${sni}`).servername).toBe(servername)
})

test.each([
  ['/ip6/::ffff:7f00:1', 'loopback'],
  ['/ip6/64:ff9b::7f00:1', 'loopback'],
  ['/ip6/64:ff9b:1::1', 'private'],
  ['/ip6/::ffff:0.0.0.0', 'unspecified'],
  ['/ip4/192.0.0.9', 'public'],
  ['/ip4/192.0.0.8', 'reserved'],
  ['/ip4/203.0.113.1', 'reserved'],
  ['/ip6/2001::1', 'reserved'],
  ['/ip6/2001:1::3', 'public'],
  ['/ip6/2002:7f00:1::', 'reserved'],
  ['/ip6/3fff::1', 'reserved'],
  ['/ip6/fec0::1', 'reserved'],
  ['/dns6/::1', 'loopback'],
  ['/dns6/fe80::1%eth0', 'link-local'],
  ['/dns/a。ｌocalhost', 'loopback'],
  ['/dns/127.0.0.1.', 'reserved'],
  ['/dns/127.1', 'reserved'],
  ['/dns/localhost..', 'reserved'],
  ['/dns/me@localhost', 'reserved'],
  ['/dns/example', 'reserved'],
  ['/dns/node.', 'private'],
  ['/dnsaddr/a.Local', 'private'],
  ['/dns/localhost.example.com', 'public'],
  ['/', undefined],
])('the scope of %s is %s', (text, scope) => {
  expect(scopeOf(text)).toBe(scope)
})

test('networkContains agrees with net.BlockList', () => {
  const ip = fc.oneof(ip4, ip6).map((text) => (text.includes(':') ? new kit.Ip6(text) : new kit.Ip4(text)))
  const family = ({ constructor: { size } }) => (size === 4 ? 'ipv4' : 'ipv6')
  fc.assert(
    fc.property(ip, ip, fc.nat(), fc.nat(), (base, unrelated, length, flip) => {
      const bytes = base.writeBytes()
      const bits = length % (bytes.length * 8 + 1)
      bytes[(flip >> 3) % bytes.length] ^= 1 << (flip & 7)
      const list = new BlockList()
      list.addSubnet(base.address, bits, family(base))
      for (const candidate of [base, unrelated, base.constructor.readBytes(bytes)]) {
        expect(kit.networkContains([base, new kit.IpCidr(bits)], [candidate])).toBe(
          list.check(candidate.address, family(candidate)),
        )
      }
    }),
    { numRuns: 2000 },
  )
})

test('a network with a zone contains only that zone, and a bare address is not a network', () => {
  const network = '/ip6zone/a/ip6/fe80::/ipcidr/10'
  expect(['a', 'b'].map((zone) => kit.networkContains(network, `/ip6zone/${zone}/ip6/fe80::1`))).toEqual([true, false])
  expect(errorOf(() => kit.networkContains('/ip4/10.0.0.0', '/ip4/10.0.0.0')).code).toBe('invalid-value')
})

describe('lists', () => {
  test('expandWildcard gives each interface of the family once', () => {
    const interfaces = ['127.0.0.1', '/ip4/192.0.2.1', multiaddr('/ip4/192.0.2.1'), '0.0.0.0', '::1', 'fe80::1%eth0']
    expect(texts(kit.expandWildcard('/ip4/0.0.0.0/tcp/1/ws', interfaces))).toEqual([
      '/ip4/127.0.0.1/tcp/1/ws',
      '/ip4/192.0.2.1/tcp/1/ws',
    ])
    expect(texts(kit.expandWildcard('/ip6/::/udp/1', interfaces))).toEqual([
      '/ip6/::1/udp/1',
      '/ip6zone/eth0/ip6/fe80::1/udp/1',
    ])
    expect(texts(kit.expandWildcard('/ip4/192.0.2.9/tcp/1', interfaces))).toEqual(['/ip4/192.0.2.9/tcp/1'])
    for (const bad of [['eth0'], ['/tcp/1'], '127.0.0.1'])
      expect(errorOf(() => kit.expandWildcard('/ip4/0.0.0.0', bad)).message).toMatch(/^expected/)
  })

  test('groupByPeer groups by the peer reached, and drops duplicates', () => {
    const relayed = `/tcp/1/p2p/${RSA}/p2p-circuit/p2p/${ED25519}`
    const groups = kit.groupByPeer([`/tcp/1/p2p/${RSA}`, relayed, '/tcp/2', `/tcp/01/ipfs/${RSA}`, `/udp/1/p2p/${RSA}`])
    expect([...groups].map(([peer, list]) => [peer, texts(list)])).toEqual([
      [RSA, [`/tcp/1/p2p/${RSA}`, `/udp/1/p2p/${RSA}`]],
      [ED25519, [relayed]],
      [undefined, ['/tcp/2']],
    ])
  })

  test('duplicates are found by decoded value, whatever text their dialects print', () => {
    const inGo = Multiaddr.from('/unix/a.sock', kit.goRegistry)
    const [list] = kit.groupByPeer([inGo, '/unix/a.sock', '/unix/%2Fa.sock']).values()
    expect(list.map((address) => address.first(kit.Unix).path)).toEqual(['/a.sock', 'a.sock'])
  })

  test('sortForDial is stable, and does not change its argument', () => {
    const direct = ['/udp/1/quic-v1', '/tcp/2', '/tcp/1', '/tcp/1/wss', '/udp/1/quic-v1/webtransport', '/sctp/1'].map(
      (rest) => `/ip4/192.0.2.1${rest}`,
    )
    const sorted = [...direct, ...direct.slice(0, 2).map((relay) => `${relay}/p2p/${RSA}/p2p-circuit`)]
    const shuffled = Object.freeze([7, 5, 3, 6, 1, 4, 2, 0].map((i) => sorted[i]))
    expect(texts(kit.sortForDial(shuffled))).toEqual(sorted)
  })
})
