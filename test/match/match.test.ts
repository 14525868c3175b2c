import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CERTHASH, errorOf, RSA, Service } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const {
  pattern,
  oneOf,
  optional,
  repeat,
  transportOf,
  Multiaddr,
  Ip4,
  Ip6,
  Udp,
  QuicV1,
  Certhash,
  P2p,
  Tls,
  Ws,
  Http,
} = kit

test('a pattern captures an item for each part, and has to match the whole address', () => {
  const quic = pattern(oneOf(Ip4, Ip6), Udp, QuicV1, repeat(Certhash), optional(P2p))
  const base = '/ip6/::1/udp/1/quic-v1'
  expect(quic.match(base)).toStrictEqual([new Ip6('::1'), new Udp(1), new QuicV1(), [], undefined])
  const [, , , hashes, peer] = quic.match(`${base}/certhash/${CERTHASH}/certhash/${CERTHASH}/p2p/${RSA}`)
  expect([hashes, peer]).toEqual([[new Certhash(CERTHASH), new Certhash(CERTHASH)], new P2p(RSA)])
  expect([quic.test(base), quic.test(`${base}/ws`), quic.test(`/ws${base}`), quic.match('/')]).toEqual([
    true,
    false,
    false,
    undefined,
  ])
  expect([optional(Tls).test('/'), pattern().test('/')]).toEqual([true, true])
})

test("it works with users' classes and dialects' replacements", () => {
  expect(pattern(repeat(Service)).match('/service/a')).toEqual([[new Service('a')]])
  expect(pattern(kit.Unix).match(Multiaddr.from('/unix/run/a', kit.goRegistry))[0].path).toBe('/run/a')
})

test('bad input is refused', () => {
  expect(errorOf(() => pattern('tcp')).code).toBe('invalid-input')
  expect(errorOf(() => pattern(Tls).test('/nope')).code).toBe('unknown-protocol')
})

test('it accepts what the equivalent regular expression does, and loses no component', () => {
  const leaf = fc.constantFrom([Tls, '/tls'], [Ws, '/ws'], [Http, '/http'])
  const { node } = fc.letrec((tie) => {
    const several = fc.array(tie('node'), { minLength: 1, maxLength: 3 })
    const join = (combine, separator) => (nodes) => [
      combine(...nodes.map(([part]) => part)),
      `(${nodes.map(([, source]) => source).join(separator)})`,
    ]
    return {
      node: fc.oneof(
        { maxDepth: 3 },
        leaf,
        several.map(join(pattern, '')),
        several.map(join(oneOf, '|')),
        tie('node').map(([part, source]) => [optional(part), `(${source})?`]),
        tie('node').map(([part, source]) => [repeat(part), `(${source})*`]),
      ),
    }
  })
  fc.assert(
    fc.property(node, fc.array(leaf, { maxLength: 4 }), ([part, source], leaves) => {
      const text = leaves.map(([, name]) => name).join('')
      const captured = pattern(part).match(text)?.flat(Number.POSITIVE_INFINITY).filter(Boolean)
      expect(captured).toStrictEqual(
        new RegExp(`^${source}$`).test(text) ? leaves.map(([Flag]) => new Flag()) : undefined,
      )
    }),
    { numRuns: 2000 },
  )
})

test('repetition is greedy, but backtracks', () => {
  expect(pattern(repeat(Tls), optional(Tls), Tls).match('/tls/tls/tls').flat().map(Boolean)).toEqual([
    true,
    true,
    false,
    true,
  ])
})

test('a pattern that is exponential for a backtracker finishes', () => {
  const nested = pattern(repeat(repeat(oneOf(Tls, optional(Tls), pattern(Tls, Tls)))), Ws)
  expect([nested.test('/tls'.repeat(128)), nested.test(`${'/tls'.repeat(127)}/ws`)]).toEqual([false, true])
})

test('a pattern whose parts share a part is searched once at each position', () => {
  let doubled = optional(Tls)
  for (let level = 0; level < 40; level++) doubled = oneOf(doubled, doubled)
  expect([doubled.test('/tls'), doubled.test('/ws')]).toEqual([true, false])
})

test('the answers stay right after more shapes than a pattern caches', () => {
  const thirdFromLast = pattern(repeat(oneOf(Tls, Ws)), Tls, oneOf(Tls, Ws), oneOf(Tls, Ws))
  for (let n = 8; n < 3000; n++) {
    const names = [...n.toString(2)].map((bit) => (bit === '1' ? 'tls' : 'ws'))
    expect(thirdFromLast.test(`/${names.join('/')}`)).toBe(names.at(-3) === 'tls')
  }
})

test('the same codes in another registry are another shape', () => {
  class Other extends Service {
    static prefix = 'other'
    static readBytes = () => new Other('a')
    static readText = () => new Other('a')
  }
  const service = pattern(Service)
  const addresses = [Multiaddr.of(new Service('a')), Multiaddr.of(new Other('a'))]
  expect(addresses.map((address) => service.test(address))).toEqual([true, false])
})

test.each([
  ['/x-parity-ws/%2F', 'ws'],
  [`/x-parity-wss/%2Fa/p2p/${RSA}`, 'wss'],
  ['/tls/x-parity-ws/%2Fa', 'wss'],
  [`/x-parity-wss/%2F/p2p/${RSA}/p2p-circuit`, 'circuit'],
])("the transport of Rust's %s is %s", (rest, transport) => {
  expect(transportOf(Multiaddr.from(`/dns/a.example/tcp/1${rest}`, kit.rustRegistry))).toBe(transport)
})

test.each([
  ['/dnsaddr/a.example/tcp/443/wss', 'dnsaddr'],
  ['/dns/a.example/tcp/1/tls/ech/uAQID', 'tls'],
  ['/dns/a.example/tcp/1/tls/ech/uAQID/sni/b/http', 'https'],
  ['/dns/a.example/tcp/1/tls/sni/b/ech/uAQID/ws', 'wss'],
  [`/dns/a.example/udp/1/quic-v1/ech/uAQID/webtransport/certhash/${CERTHASH}`, 'webtransport'],
  [`/dns/a.example/udp/1/quic-v1/ech/uAQID/p2p/${RSA}/p2p-circuit`, 'circuit'],
  ['/dns/a.example/tcp/1/ech/uAQID', undefined],
  ['/unix/%2Fa/http', 'http'],
  [`/webrtc/p2p/${RSA}`, 'webrtc'],
  [`/p2p/${RSA}/p2p-circuit`, 'circuit'],
  [`/dnsaddr/a.example/p2p/${RSA}/p2p-circuit/p2p/${RSA}`, 'circuit'],
  ['/ip4/192.0.2.1/udp/1/ws/p2p-circuit', undefined],
  ['/ip6zone/eth0/ip4/192.0.2.1/tcp/1', undefined],
])('the transport of %s is %s', (text, transport) => {
  expect(transportOf(text)).toBe(transport)
})

test("a pattern captures instances of the subclass that it names, not of the registry's class", () => {
  class WebPort extends kit.Tcp {
    isSecure() {
      return this.port === 443
    }
  }
  const [first, [second]] = pattern(kit.Tcp, repeat(WebPort)).match('/tcp/80/tcp/443')
  expect([first.constructor, second.isSecure()]).toEqual([kit.Tcp, true])
})
