import { BlockList } from 'node:net'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ED25519, errorOf, RSA, texts } from '../support/helpers.ts'
import { goRegistry, Multiaddr, networkFilter, P2p, sortForDial, toUrl, withPeerId } from '../support/kit.ts'

const RSA_AS_CID = `f0172${Buffer.from(new P2p(RSA).multihash).toString('hex')}`
const TCP = '/ip4/192.0.2.1/tcp/1'

describe('withPeerId', () => {
  test.each([
    [TCP, RSA, `${TCP}/p2p/${RSA}`],
    [TCP, new P2p(RSA), `${TCP}/p2p/${RSA}`],
    ['/', RSA_AS_CID, `/p2p/${RSA}`],
    [`${TCP}/p2p/${RSA}`, RSA_AS_CID, `${TCP}/p2p/${RSA}`],
    [`${TCP}/http/p2p/${RSA}/http-path/a`, RSA, `${TCP}/http/p2p/${RSA}/http-path/a`],
    [`/p2p/${ED25519}/p2p-circuit`, RSA, `/p2p/${ED25519}/p2p-circuit/p2p/${RSA}`],
    [`/p2p/${ED25519}/p2p-circuit/webrtc`, RSA, `/p2p/${ED25519}/p2p-circuit/webrtc/p2p/${RSA}`],
  ])('%s', (address, id, result) => {
    expect(String(withPeerId(address, id))).toBe(result)
  })

  test("another peer's address is refused, with both ids", () => {
    expect(errorOf(() => withPeerId(`${TCP}/p2p/${ED25519}`, RSA)).message).toMatch(new RegExp(`${RSA}.*${ED25519}`))
  })

  test.each([undefined, null, '', 'Qm', `${RSA}/p2p-circuit`, {}])('%o is not a peer id', (id) => {
    expect(errorOf(() => withPeerId(TCP, id)).code).toBe('invalid-value')
  })

  test('the registry stays', () => {
    expect(withPeerId(Multiaddr.from(TCP, goRegistry), RSA).registry).toBe(goRegistry)
  })
})

describe('networkFilter', () => {
  test("agrees with the longest of Node's own subnets", () => {
    const ip = fc.array(fc.constantFrom(0, 10, 128), { minLength: 4, maxLength: 4 }).map((parts) => parts.join('.'))
    const rule = fc.record({ base: ip, bits: fc.constantFrom(0, 1, 8, 9, 16, 32), allows: fc.boolean() })
    fc.assert(
      fc.property(fc.array(rule), ip, fc.constantFrom('allow', 'deny'), (rules, host, otherwise) => {
        const holding = rules.filter(({ base, bits }) => {
          const list = new BlockList()
          list.addSubnet(base, bits)
          return list.check(host)
        })
        const longest = holding.filter(({ bits }) => holding.every((other) => other.bits <= bits))
        const expected = longest.length > 0 ? longest.every(({ allows }) => allows) : otherwise === 'allow'
        const networks = (kind) =>
          rules.filter(({ allows }) => allows === kind).map(({ base, bits }) => `/ip4/${base}/ipcidr/${bits}`)
        const isAllowed = networkFilter({ allow: networks(true), deny: networks(false), otherwise })
        expect([`/ip4/${host}/tcp/1`, `/ip6/::ffff:${host}`].map(isAllowed)).toEqual([expected, expected])
      }),
    )
  })

  test('prefixes of the two families compare by the addresses that they contain', () => {
    const isAllowed = networkFilter({ deny: ['/ip6/::ffff:0:0/ipcidr/96'], allow: new Set(['/ip4/10.0.0.0/ipcidr/8']) })
    expect(['/ip4/10.0.0.1', '/ip4/11.0.0.1', '/ip6/::1'].map(isAllowed)).toEqual([true, false, true])
  })

  test('a name or a path is in no network, and a relayed address is in the network of its relay', () => {
    const addresses = ['/dns/localhost', '/unix/a', '/', `${TCP}/p2p/${RSA}/p2p-circuit`]
    const all = ['/ip6/::/ipcidr/0']
    expect(addresses.map(networkFilter({ deny: all }))).toEqual([true, true, true, false])
    expect(addresses.map(networkFilter({ allow: all, otherwise: 'deny' }))).toEqual([false, false, false, true])
  })

  test.each([
    null,
    'deny',
    ['/ip6/::/ipcidr/0'],
    { deny: '/ip6/::/ipcidr/0' },
    { deny: null },
    { allow: [TCP] },
    { otherwise: 'block' },
  ])('%j is refused at once', (rules) => {
    expect(errorOf(() => networkFilter(rules)).message).toMatch(/^expected/)
  })
})

describe('the options of sortForDial', () => {
  const named = {
    relayed: `/ip4/10.0.0.9/tcp/1/p2p/${RSA}/p2p-circuit`,
    unix: '/unix/a',
    tcp4: '/ip4/10.0.0.1/tcp/1',
    quic4: '/ip4/10.0.0.1/udp/1/quic-v1',
    tcp6: '/ip6/fc00::1/tcp/1',
    zoned: '/ip6zone/a/ip6/fe80::1/tcp/1',
    dns4: '/dns4/example.com/tcp/1/ws',
    dns: '/dns/example.com/tcp/1',
    dnsaddr: '/dnsaddr/example.com',
  }

  test.each([
    [{}, 'quic4 tcp4 tcp6 zoned dns dns4 unix dnsaddr relayed'],
    [{ scopes: ['public', 'private'] }, 'dns dns4 dnsaddr quic4 tcp4 tcp6 relayed'],
    [{ families: [6] }, 'tcp6 zoned dns dnsaddr'],
    [{ families: [6, 4] }, 'tcp6 zoned dns dnsaddr quic4 tcp4 dns4 relayed'],
    [{ transports: ['ws', 'tcp'] }, 'dns4 tcp4 tcp6 zoned dns relayed'],
    [{ transports: ['circuit', 'quic-v1'] }, 'quic4 relayed'],
    [
      { scopes: ['private', 'public'], families: [6, 4], transports: ['tcp', 'quic-v1'] },
      'tcp6 tcp4 quic4 dns relayed',
    ],
    [{ scopes: [] }, ''],
  ])('%j', (options, order) => {
    const expected = order.split(' ').flatMap((name) => named[name] ?? [])
    expect(texts(sortForDial(Object.values(named), options))).toEqual(expected)
  })

  test.each([null, { scopes: 'public' }, { scopes: null }, { families: ['4'] }, { transports: ['quic1'] }])(
    '%j is refused, even with nothing to sort',
    (options) => {
      expect(errorOf(() => sortForDial([], options)).code).toBe('invalid-input')
    },
  )
})

test('null is rejected as options, and the index that map passes is ignored', () => {
  expect(errorOf(() => toUrl(TCP, null)).code).toBe('invalid-input')
  expect(texts([TCP].map(toUrl))).toEqual(['tcp://192.0.2.1:1'])
  expect([[TCP]].map(sortForDial).map(texts)).toEqual([[TCP]])
})
