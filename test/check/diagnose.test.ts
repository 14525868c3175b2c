import { createEnv } from '@t3-oss/env-core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { awkwardCharacter, mutated } from '../support/arbitraries.js'
import { ED25519, errorOf, RSA, Service, vectors } from '../support/helpers.ts'
import { diagnose, Multiaddr, multiaddrSchema, Registry, Tcp, Unix } from '../support/kit.ts'

// docs/rules.md has an example of every rule, which rules.test.ts runs. These are the other shapes of each kind.

const TARGETS = ['go', 'rust', 'js']
const errorsIn = (findings) => findings.filter(({ severity }) => severity === 'error')

describe('diagnose', () => {
  test.each([
    ['[2001:db8::1]:4001', '/ip6/2001:db8::1/tcp/4001'],
    ['example.com:4001', '/dns/example.com/tcp/4001'],
    ['192.0.2.1:4001/quic-v1', '/ip4/192.0.2.1/udp/4001/quic-v1'],
    [`tcp://192.0.2.1:4001/p2p/${RSA}`, `/ip4/192.0.2.1/tcp/4001/p2p/${RSA}`],
    ['/ip6/example.com/tcp/1', '/dns6/example.com/tcp/1'],
    ['/ip4/localhost/tcp/1', '/dns4/localhost/tcp/1'],
    ['/ip6/[fe80::1%eth0]/tcp/1', '/ip6zone/eth0/ip6/fe80::1/tcp/1'],
    ['/ip6/192.0.2.1/tcp/1', '/ip4/192.0.2.1/tcp/1'],
    ['/dns4/example.com:443/wss', '/dns4/example.com/tcp/443/wss'],
    ['/ip4/192.0.2.1/upd/1/quicv1', '/ip4/192.0.2.1/udp/1/quic-v1'],
    ['/ip4/10.0.0.0/8', '/ip4/10.0.0.0/ipcidr/8'],
    ['/ip4/192.0.2.1/4001/quic-v1', '/ip4/192.0.2.1/udp/4001/quic-v1'],
    ['/ip4/192.0.2.1/udp/1/quic\u2011v1', '/ip4/192.0.2.1/udp/1/quic-v1'],
    ['\ufeff/ip4/192.0.2.1/tcp/1\r', '/ip4/192.0.2.1/tcp/1'],
    ['C:\\Program Files\\Git\\ip4\\192.0.2.1\\tcp\\1', '/ip4/192.0.2.1/tcp/1'],
    ['"/ip4/192.0.2.1/tcp/1",', '/ip4/192.0.2.1/tcp/1'],
    [`“IPv4/example.com/TCP/1/quic/${ED25519}” `, `/dns4/example.com/udp/1/quic-v1/p2p/${ED25519}`],
  ])('fixes %j', (text, fix) => {
    const findings = diagnose(text)
    expect(errorsIn(findings)).not.toEqual([])
    expect(new Set(findings.map((finding) => finding.fix))).toEqual(new Set([fix]))
  })

  test.each([
    '/dns4/example.com/tcp/443/wss',
    `/ip4/192.0.2.1/tcp/4001/ipfs/${RSA}`,
    '/dns/bücher.example/tcp/443/https',
    '/ip6zone/eth0/ip6/fe80::1/udp/1/quic-v1',
    `/ip4/192.0.2.1/tcp/1/p2p/${RSA}/p2p-circuit/webrtc/p2p/${ED25519}`,
    '/ip4/0.0.0.0/tcp/443/tls/sni/*.example.com/ws',
  ])('is quiet about %s', (text) => {
    for (const target of [undefined, ...TARGETS]) expect(diagnose(text, { target })).toEqual([])
  })

  test('points at each mistake in the text that was given', () => {
    const text = '“/ipv4/example.com/tpc/1”'
    const faults = diagnose(text).map(({ span }) => text.slice(span.start, span.end))
    expect(faults).toEqual(['“', 'ipv4', 'example.com', 'tpc'])
  })

  test('names what cannot be seen', () => {
    expect(diagnose('/tcp/1\u200b')[0].message).toContain('zero-width space (U+200B)')
    expect(diagnose('‘/tcp/1’')[0].message).toContain('curly')
  })

  test.each([
    ['192.0.2', '4 numbers, not 3'],
    ['192.0.2.256', '"256" is more than 255'],
    ['192.0.2.010', 'leading zero'],
  ])('says what is wrong with %s', (ip, reason) => {
    expect(diagnose(`/ip4/${ip}/tcp/1`)[0].message).toContain(reason)
  })

  test('offers no fix that leaves an error', () => {
    expect(diagnose('/ipv4/192.0.2.1/tcp/99999').map(({ fix }) => fix)).toEqual([undefined, undefined])
  })

  test.each(TARGETS)('finds every text that %s refuses', (target) => {
    const refused = vectors('text').filter(({ peers }) => peers?.[target] === 'refuses')
    expect(refused.length).toBeGreaterThan(100)
    expect(refused.filter(({ input }) => diagnose(input, { target }).length === 0)).toEqual([])
  })

  test("knows a user's protocols, with a target too", () => {
    const registry = Registry.standard.with(Service)
    expect(diagnose('/dns/a.example/tcp/1/service/api', { registry, target: 'go' })).toEqual([])
    expect(diagnose('/dns/a.example/tcp/1/servce/api', { registry })[0].fix).toBe('/dns/a.example/tcp/1/service/api')
  })

  test('refuses bad options', () => {
    for (const options of [{ target: 'java' }, { role: 'dial' }, { registry: {} }]) {
      expect(errorOf(() => diagnose('/tcp/1', options)).code).toBe('invalid-input')
    }
    expect(errorOf(() => diagnose(1)).code).toBe('invalid-input')
  })

  test('a fix has no error of its own, a span lies in the text, and what does not parse is found', () => {
    const sample = fc.constantFrom(...[...vectors('mistakes'), ...vectors('text')].map(({ input }) => input))
    const text = fc.oneof(
      sample,
      mutated(sample, awkwardCharacter).map((chars) => chars.join('')),
    )
    const options = fc.record({
      target: fc.constantFrom(undefined, ...TARGETS),
      role: fc.constantFrom(undefined, 'listen', 'announce', 'bootstrap', 'filter'),
    })
    fc.assert(
      fc.property(text, options, (input, settings) => {
        const findings = diagnose(input, settings)
        if (!settings.target && !Multiaddr.tryFrom(input)) expect(findings).not.toEqual([])
        for (const { fix, span, message } of findings) {
          if (fix) expect(errorsIn(diagnose(fix, settings))).toEqual([])
          expect(0 <= span.start && span.start <= span.end && span.end <= input.length).toBe(true)
          expect(message).toMatch(/^\P{C}{1,399}$/u)
        }
      }),
      { numRuns: 5000 },
    )
  })
})

describe('multiaddrSchema, as @t3-oss/env-core uses it', () => {
  const read = (LISTEN, options) =>
    createEnv({
      server: { LISTEN: multiaddrSchema(options) },
      runtimeEnv: { LISTEN },
      onValidationError(issues) {
        throw new Error(issues.map(({ path, message }) => `${path}: ${message}`).join('\n'))
      },
    }).LISTEN

  test('gives an address, in the registry of the target', () => {
    expect(read('/ip4/0.0.0.0/tcp/4001').first(Tcp).port).toBe(4001)
    expect(read('/unix/run/a.sock', { target: 'go' }).first(Unix).path).toBe('/run/a.sock')
  })

  test('passes a warning', () => {
    expect(`${read('/ip4/0.0.0.0/udp/1/quic')}`).toBe('/ip4/0.0.0.0/udp/1/quic')
  })

  test.each([
    ['0.0.0.0:4001', {}, /^LISTEN: .*try: \/ip4\/0\.0\.0\.0\/tcp\/4001$/],
    ['/ip4/0.0.0.0/tcp/1', { role: 'announce' }, /every interface/],
    ['/unix/run/a.sock', {}, /only Go accepts/],
    [undefined, {}, /found undefined/],
  ])('fails %j', (value, options, message) => {
    expect(() => read(value, options)).toThrow(message)
  })
})

test.each(['\0', ' ', '\u200b', ','])('%j gets no fix, because nothing would be left of it', (text) => {
  const findings = diagnose(text)
  expect(findings.length).toBeGreaterThan(0)
  expect(findings.filter((finding) => 'fix' in finding || 'safe' in finding)).toEqual([])
})
