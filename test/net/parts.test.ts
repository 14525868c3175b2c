// The functions that read or replace one part of an address: its peer id, its relay, its host and its port.
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:net'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { componentsIn, ip4, ip6, VALUES, valuesFor } from '../support/arbitraries.js'
import { ED25519 as A, errorOf, RSA as R, registries, texts } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const { fromHostPort, hostOf, Multiaddr, splitRelay, toHostPort, unique, viaRelay } = kit
const { withHost, withoutPeerId, withPeerId } = kit

const TCP = '/ip4/192.0.2.1/tcp/1'
const CIRCUIT = `${TCP}/p2p/${R}/p2p-circuit`

test.each([
  [`${TCP}/p2p/${A}`, TCP],
  [`/p2p/${A}`, '/'],
  [`${CIRCUIT}/p2p/${A}`, CIRCUIT],
  [`${CIRCUIT}/webrtc/p2p/${A}`, `${CIRCUIT}/webrtc`],
  [`${TCP}/http/p2p/${A}/http-path/a`, `${TCP}/http/http-path/a`],
  [`/p2p/${R}/p2p/${A}`, `/p2p/${R}`],
  [CIRCUIT, CIRCUIT],
  [TCP, TCP],
])('withoutPeerId(%s) is %s', (address, result) => expect(`${withoutPeerId(address)}`).toBe(result))

test.each([
  [`${CIRCUIT}/p2p/${A}`, `${TCP}/p2p/${R}`, `/p2p/${A}`],
  [CIRCUIT, `${TCP}/p2p/${R}`, '/'],
  [`${CIRCUIT}/p2p/${A}/p2p-circuit/webrtc`, `${CIRCUIT}/p2p/${A}`, '/webrtc'],
  ['/p2p-circuit', '/', '/'],
])('splitRelay(%s)', (address, ...parts) => expect(texts(Object.values(splitRelay(address)))).toEqual(parts))

test('a direct address has no relay', () => {
  expect([`${TCP}/p2p/${A}`, '/', '/dns/p2p-circuit'].map(splitRelay)).toEqual([undefined, undefined, undefined])
})

test.each([`/p2p/${A}`, `${A}/p2p-circuit`, '', null, undefined])('viaRelay does not read %j as an address', (peer) => {
  expect(errorOf(() => viaRelay(CIRCUIT, peer)).code).toBe('invalid-value')
})

test.each([
  ['/ip4/192.0.2.1', '192.0.2.1'],
  ['/ip6/2001:DB8::1/udp/1', '2001:db8::1'],
  ['/ip6zone/eth0/ip6/fe80::1/tcp/1', 'fe80::1%eth0'],
  ['/dns6/A.example/tcp/1/tls/sni/b.example', 'A.example'],
  ['/dnsaddr/a.example', 'a.example'],
  [`${CIRCUIT}/ip4/10.0.0.1`, '192.0.2.1'],
  ...['/', '/tcp/1', '/unix/a', '/p2p-circuit/ip4/10.0.0.1', '/ip6zone/a', '/ip6zone/a/ip4/10.0.0.1'].map((text) => [
    text,
    undefined,
  ]),
])('hostOf(%s) is %s', (address, host) => expect(hostOf(address)).toBe(host))

describe('withHost', () => {
  test.each([
    ['/ip6zone/eth0/ip6/fe80::1/tcp/80/ws', '192.0.2.7', '/ip4/192.0.2.7/tcp/80/ws'],
    [TCP, 'fe80::1%eth0', '/ip6zone/eth0/ip6/fe80::1/tcp/1'],
    [TCP, '[::1]', '/ip6/::1/tcp/1'],
    [TCP, 'example.com', '/dns/example.com/tcp/1'],
    [TCP, '/dns4/example.com', '/dns4/example.com/tcp/1'],
    [TCP, kit.multiaddr('/ip6zone/a/ip6/fe80::1'), '/ip6zone/a/ip6/fe80::1/tcp/1'],
    ['/dns/a/tcp/1/tls/sni/a/p2p-circuit/dns/a', 'b', '/dns/b/tcp/1/tls/sni/a/p2p-circuit/dns/a'],
  ])('%s with %s', (address, host, result) => expect(`${withHost(address, host)}`).toBe(result))

  test.each([
    ...['', 'a:80', 'a/tcp/22', 'me@a', 'a b', '192.0.2.256', '0x7f.1', '192.0.2.1%a', 'fe80::1%', 'fe80::1%a/ws'],
    ...['/', TCP, '/tcp/1', '/unix/a', '/ip6zone/a', '/ip6zone/a/dns/b', '/dns/a/p2p-circuit', null, undefined, 1],
  ])('%j is not a host', (host) => expect(errorOf(() => withHost(TCP, host)).message).toContain('expected'))

  test.each(['/', '/tcp/1', '/unix/a', `/p2p/${R}/p2p-circuit/ip4/10.0.0.1`])('%s has no host to replace', (text) => {
    expect(errorOf(() => withHost(text, 'a')).code).toBe('not-found')
  })
})

describe('toHostPort', () => {
  test.each([
    [`${CIRCUIT}/p2p/${A}`, '192.0.2.1:1'],
    ['/ip6/::1/udp/0/quic-v1', '[::1]:0'],
    ['/ip6zone/eth0/ip6/fe80::1/tcp/22', '[fe80::1%eth0]:22'],
    ['/dns6/a.example/tcp/443/tls/sni/b.example', 'a.example:443'],
    ['/dns6/::1/tcp/1', '[::1]:1'],
  ])('%s is %s', (address, result) => expect(toHostPort(address)).toBe(result))

  test.each([
    ...['/ip4/192.0.2.1', '/dns/a/https', '/unix/a', '/dnsaddr/a/tcp/1', '/'].map((text) => [text, 'unsupported']),
    ...['/dns/me@a', '/dns/a:22', '/dns/0x7f.1', '/ip6zone/a]@b#/ip6/::1'].map((host) => [
      `${host}/tcp/1`,
      'invalid-value',
    ]),
  ])('%s is rejected as %s', (address, code) => expect(errorOf(() => toHostPort(address)).code).toBe(code))
})

describe('fromHostPort with an object', () => {
  test('reads what a TCP server and a UDP socket report', async () => {
    const [server, socket] = [createServer(), createSocket('udp4')]
    onTestFinished(() => void [server.close(), socket.close()])
    expect(errorOf(() => fromHostPort(server.address())).code).toBe('invalid-input')
    await Promise.all([
      once(server.listen(0, '127.0.0.1'), 'listening'),
      once(socket.bind(0, '127.0.0.1'), 'listening'),
    ])
    expect(texts([fromHostPort(server.address()), fromHostPort(socket.address(), 'udp')])).toEqual([
      `/ip4/127.0.0.1/tcp/${server.address().port}`,
      `/ip4/127.0.0.1/udp/${socket.address().port}`,
    ])
  })

  test.each([
    [{ address: 'fe80::1%eth0', family: 'IPv6', port: 1, size: 9 }, '/ip6zone/eth0/ip6/fe80::1/tcp/1'],
    [{ address: '::ffff:192.0.2.1', port: 0 }, '/ip6/::ffff:192.0.2.1/tcp/0'],
    [{ host: 'example.com', port: 443 }, '/dns/example.com/tcp/443'],
    [kit.toSocketOptions('/dns6/example.com/udp/1'), '/dns6/example.com/udp/1'],
  ])('%j is %s', (object, result) => expect(`${fromHostPort(object)}`).toBe(result))

  test.each([
    ...[undefined, -1, 1.5, 65536, Number.NaN, '1/ws', null].map((port) => ({ host: 'a', port })),
    ...[undefined, '', 'a:1', 'a/tcp/22', '[192.0.2.1]', 1].map((host) => ({ host, port: 1 })),
    { host: 'a', port: 1, transport: 'sctp' },
    undefined,
  ])('%j is rejected', (object) => expect(errorOf(() => fromHostPort(object)).message).toMatch(/^expected/))
})

describe('unique', () => {
  test.each([
    ['/dns/a/tcp/1/wss', '/dns/a/tcp/1/tls/ws'],
    ['/dns/a/tcp/1/tls/http/http-path/b', '/dns/a/tcp/1/https/http-path/b'],
    ['/dns4/A.example/tcp/1/tls/sni/B.example', '/dns4/a.EXAMPLE/tcp/01/tls/sni/b.example'],
    [`/dnsaddr/A/p2p/${R}/p2p-circuit/dns/B/wss`, `/dnsaddr/a/ipfs/${R}/p2p-circuit/dns/b/tls/ws`],
    [Multiaddr.from('/unix/run/a', kit.goRegistry), '/unix/%2Frun%2Fa'],
    [Multiaddr.from('/ip6/::ffff:192.0.2.1/http-path/a', version13Registry), '/ip6/::ffff:192.0.2.1/http-path/a'],
  ])('%s is the same as %s', (first, second) => {
    expect(unique(new Set([first, TCP, second]))).toEqual([Multiaddr.from(first), Multiaddr.from(TCP)])
  })

  test.each([
    ['/dns/a/ws', '/dns/a/wss'],
    ['/dns/a', '/dns4/a'],
    ['/dns/a', '/dns/a.'],
    ['/dns/wss', '/dns/tls/ws'],
    ['/http-path/a', '/http-path/A'],
    ['/ip6zone/a/ip6/::1', '/ip6zone/A/ip6/::1'],
    [Multiaddr.from('/unix/a', kit.goRegistry), '/unix/a'],
    [Uint8Array.of(0x89, 6, 5, 97), Uint8Array.of(0x89, 6, 5, 98)].map((each) =>
      Multiaddr.from(each, version13Registry),
    ),
  ])('%s is different from %s', (...addresses) => expect(unique(addresses)).toHaveLength(2))

  test.each([TCP, null, [TCP, 'nope']].map((each) => [each]))('%j is rejected', (addresses) => {
    expect(errorOf(() => unique(addresses)).code).toBe('invalid-input')
  })
})

describe.each(Object.entries({ ...registries, 'drop-in': version13Registry }))('inverses in %s', (name, registry) => {
  const read = (input) => Multiaddr.from(input, registry)
  const addressesWithout = (...protocols) => componentsIn(registry.without(...protocols), valuesFor(name)).map(read)
  // In Go's dialect, nothing can follow a Unix path.
  const open = registry.get('unix').takesRest ? [kit.Unix] : []
  const anyHost = fc.oneof(
    ip4.map((ip) => `/ip4/${ip}`),
    ip6.map((ip) => `/ip6/${ip}`),
    fc.tuple(fc.stringMatching(/^[\w.:-]+$/), ip6).map(([zone, ip]) => `/ip6zone/${zone}/ip6/${ip}`),
    fc.domain().map((domain) => `/dns/${domain.replaceAll('xn--', 'x')}`),
  )
  const expectSame = (actual, expected) => expect([actual, actual.registry === registry]).toEqual([expected, true])

  test('withPeerId and withoutPeerId', () => {
    fc.assert(
      fc.property(
        addressesWithout(...open),
        VALUES.p2p,
        addressesWithout(kit.P2p, kit.P2pCircuit),
        (head, id, tail) => {
          fc.pre(head.peerId === undefined)
          expectSame(withoutPeerId(withPeerId(head, id)), head)
          expectSame(withoutPeerId(withPeerId(head, id).encapsulate(tail)), head.encapsulate(tail))
        },
      ),
    )
  })

  test('viaRelay and splitRelay', () => {
    fc.assert(
      fc.property(addressesWithout(...open), VALUES.p2p, addressesWithout(kit.P2pCircuit), (head, id, target) => {
        const relay = head.encapsulate(`/p2p/${R}`)
        expect(splitRelay(viaRelay(relay, id))).toEqual({ relay, target: read(`/p2p/${id}`) })
        const parts = splitRelay(relay.encapsulate('/p2p-circuit').encapsulate(target))
        expectSame(parts.relay, relay)
        expectSame(parts.target, target)
        expect(splitRelay(viaRelay(parts.relay, parts.target))).toEqual(parts)
      }),
    )
  })

  test('withHost and hostOf', () => {
    fc.assert(
      fc.property(anyHost, anyHost, addressesWithout(), (first, second, rest) => {
        const [address, moved] = [first, second].map((host) => read(host).encapsulate(rest))
        expectSame(withHost(address, second), moved)
        expectSame(withHost(moved, hostOf(address)), address)
      }),
    )
  })

  test('toHostPort and fromHostPort', () => {
    const transports = fc.constantFrom('tcp', 'udp')
    fc.assert(
      fc.property(anyHost, transports, fc.nat(65535), addressesWithout(), (host, transport, port, rest) => {
        const socket = read(`${host}/${transport}/${port}`)
        const text = toHostPort(socket.encapsulate(rest))
        expect(read(fromHostPort(text, transport))).toEqual(socket)
        expect(read(fromHostPort({ address: hostOf(socket), port }, transport))).toEqual(socket)
      }),
    )
  })
})
