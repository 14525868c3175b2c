// The drop-in's promise, checked against the real @multiformats/multiaddr 13.
import * as version13 from '@multiformats/multiaddr'
import fc from 'fast-check'
import { bases, CID } from 'multiformats/basics'
import { describe, expect, test } from 'vitest'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { awkwardCharacter, componentsIn, mutated, VALUES } from '../support/arbitraries.js'
import { CERTHASH, errorOf, fromHex, orUndefined, RSA, toHex } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'
import { anyBytes, anyValue, framed, someBytes, useDropIn } from './support.js'

const { Multiaddr, multiaddr, Registry } = kit

useDropIn()

const theirBytesOf = (text) => orUndefined(() => toHex(version13.multiaddr(text).bytes))
const dataOf = (address) => address.getComponents().map(({ code, name, value }) => ({ code, name, value }))
const named = (name, value) => multiaddr(framed(version13Registry.get(name).code, Buffer.from(value, 'latin1')))

test('it knows the protocols that version 13 knows, and no others', () => {
  const codes = Object.entries(version13).flatMap(([name, code]) => (name.startsWith('CODE_') ? code : []))
  expect(new Set([...version13Registry].map(({ code }) => code))).toEqual(new Set(codes))
})

test('any values keep their bytes, and version 13 reads our text as it reads its own', () => {
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      const theirs = version13.multiaddr(bytes)
      const ours = multiaddr(bytes)
      expect(toHex(ours.bytes)).toBe(toHex(bytes))
      expect(Multiaddr.from(ours.components).equals(ours)).toBe(true)
      // libp2p passes addresses on as text, so ours always has to read back, as the same protocols.
      const names = (address) => address.getComponents().map(({ name }) => name)
      expect(names(multiaddr(ours.toString()))).toEqual(names(theirs))

      const theirText = orUndefined(() => theirs.toString())
      if (theirBytesOf(theirText) !== toHex(bytes)) return
      expect([ours.toString(), dataOf(ours)]).toEqual([theirText, dataOf(theirs)])
      expect([multiaddr(theirText), multiaddr(theirs), multiaddr(dataOf(ours))]).toEqual([ours, ours, ours])
    }),
    { numRuns: 4000 },
  )
})

describe('text that version 13 reads', () => {
  const inAnyBase = (bytes) => fc.tuple(fc.constantFrom(...Object.values(bases)), bytes).map(([b, v]) => b.encode(v))
  const cids = fc
    .tuple(fc.constantFrom(0x72, 0x70, 0x55), fc.constantFrom(0, 0x12, 0x13), someBytes(0, 40))
    .map(([codec, hash, digest]) => Uint8Array.of(1, codec, hash, digest.length, ...digest))
  const valid = fc.oneof(
    componentsIn(version13Registry, VALUES, { minLength: 1, maxLength: 2 }).map((list) => `${multiaddr(list)}`),
    fc.constantFrom('ip6', 'ipcidr', 'onion', 'p2p').chain((name) => VALUES[name].map((value) => `/${name}/${value}`)),
    anyBytes.map((bytes) => `${multiaddr(bytes)}`),
    inAnyBase(anyValue.map((value) => Uint8Array.from(value))).map((value) => `/certhash/${value}`),
    inAnyBase(cids).map((value) => `/ipfs/${value}`),
  )

  test.each([
    ['as it is', valid],
    ['with typos', mutated(valid, awkwardCharacter).map((chars) => chars.join(''))],
  ])('%s, is read as the same text, components and bytes', (_, texts) => {
    let compared = 0
    fc.assert(
      fc.property(texts, (text) => {
        const theirs = orUndefined(() => version13.multiaddr(text))
        const theirText = orUndefined(() => theirs.toString())
        if (theirText === undefined) return
        const ours = multiaddr(text)
        // A lone surrogate has no bytes, and both write U+FFFD for it.
        if (text.isWellFormed()) {
          expect([ours.toString(), ours.getComponents()]).toEqual([theirText, theirs.getComponents()])
          expect([`${multiaddr(theirs)}`, `${multiaddr(ours.getComponents())}`]).toEqual([theirText, theirText])
        }

        // Version 13 also writes bytes that are not those of the text, or that it cannot read.
        const hex = theirBytesOf(text)
        const codesOf = (input) => orUndefined(() => dataOf(version13.multiaddr(input)).map(({ code }) => code))
        if (hex === undefined || `${codesOf(fromHex(hex))}` !== `${codesOf(text)}`) return
        if (!Multiaddr.tryFrom(fromHex(hex)) || `${multiaddr(fromHex(hex))}`.includes('-malformed/')) return
        compared++
        expect(toHex(ours.bytes)).toBe(hex)
      }),
      { numRuns: 5000 },
    )
    expect(compared).toBeGreaterThan(500)
  })

  test.each(['/p2p/Qm0', '/p2p/some-peer', '/ipcidr/256', '/certhash/test', '/onion/a:1'])(
    '%s is an address until it is asked for its bytes',
    (text) => {
      const address = multiaddr('/ip4/192.0.2.1').encapsulate(text).encapsulate('/ws')
      expect([`${address}`, `${address.decapsulate(text)}`]).toEqual([`/ip4/192.0.2.1${text}/ws`, '/ip4/192.0.2.1'])
      expect([address.equals(multiaddr(`${address}`)), address.equals(multiaddr('/ws'))]).toEqual([true, false])
      expect([address.peerId, Multiaddr.tryFrom(text)]).toEqual([undefined, undefined])
      expect(errorOf(() => address.bytes)).toMatchObject({ code: 'invalid-value', protocol: text.split('/')[1] })
    },
  )

  test('a peer id keeps its spelling in every derived address, and peerId is base58', () => {
    const cid = CID.createV1(0x72, CID.parse(RSA).multihash).toString()
    const address = multiaddr(`/dnsaddr/example.com/ipfs/${cid}/`)
    const longer = multiaddr(multiaddr('/ws').bytes).encapsulate(address).encapsulate('/p2p-circuit')
    const made = [address, multiaddr(address), longer.decapsulateCode(290), longer.decapsulate('/p2p-circuit').slice(2)]
    expect(made.map((each) => [each.getComponents().at(-1).value, each.peerId])).toEqual(made.map(() => [cid, RSA]))
    expect(address.equals(multiaddr(`/dnsaddr/example.com/p2p/${RSA}`))).toBe(true)
  })

  test.each([
    ['/ip4//192.0.2.1/tcp//1', 'missing-value', 16],
    ['/p2p/Qm0/nope', 'unknown-protocol', 9],
    ['/p2p/Qm0/tcp/x', 'invalid-value', 13],
    ['/p2p', 'missing-value', 1],
    ['ws', 'invalid-input', 0],
  ])('%s is refused by both', (text, code, offset) => {
    expect(() => version13.multiaddr(text)).toThrow()
    expect(errorOf(() => multiaddr(text))).toMatchObject({ code, offset })
  })
})

test.each([
  ['p2p', 4096],
  ['certhash', 20_000],
  ['dns', 40_000],
  ['unix', 40_000],
])('a %s of %i bytes is read, as bytes and as text', (name, length) => {
  const address = named(name, '\0'.padEnd(length, 'a'))
  expect(theirBytesOf(address.toString())).toBe(toHex(address.bytes))
  expect(multiaddr(address.toString())).toEqual(address)
})

describe('decapsulate', () => {
  const text = `/dns/a.example/tcp/8080/wss/p2p/${RSA}/p2p-circuit`

  test.each(['/ws', 'wss', 'tcp/8080', '/tcp/', '/p2p/', `/p2p/${RSA}/`, '/p2p-circ', '/dns'])(
    'finds %s where version 13 does',
    (part) => expect(`${multiaddr(text).decapsulate(part)}`).toBe(`${version13.multiaddr(text).decapsulate(part)}`),
  )

  test.each(['/tcp/80', '/dns/a', '/quic'])('does not find %s', (part) => {
    expect(errorOf(() => multiaddr(text).decapsulate(part)).code).toBe('not-found')
  })
})

describe('where it is better than version 13', () => {
  test("a Go peer's http-path reads as the path that was meant, and keeps its bytes", () => {
    const fromGo = named('http-path', 'chat')
    expect([`${fromGo}`, dataOf(fromGo)[0].value, fromGo.first(kit.HttpPath).path]).toEqual([
      '/http-path/chat',
      '/chat',
      'chat',
    ])
    expect(toHex(fromGo.encapsulate('/ws').bytes)).toBe('e1030463686174dd03')
  })

  test('a name is never mistaken for more components', () => {
    expect(`${named('dns4', 'a/tcp/22\xff')}`).toBe('/dns4/a%2Ftcp%2F22%FF')
    expect(errorOf(() => kit.ma`/dns4/${'a/tcp/22'}`).code).toBe('invalid-value')
  })
})

test('every way to build an http-path writes it as version 13 does', () => {
  const path = new kit.HttpPath('chat')
  const built = [multiaddr('/http-path/chat'), Multiaddr.of(path), multiaddr([path]), kit.ma`/http-path/${'/chat'}`]
  for (const address of [...built, kit.fromUrl('ws://a/chat').slice(-1)]) {
    expect(toHex(address.bytes)).toBe(theirBytesOf('/http-path/chat'))
  }
})

test('components are instances of the standard classes', () => {
  const address = multiaddr(`/dns/a b/certhash/uEiA/certhash/${CERTHASH}/p2p/Qmfoo/garlic32/a`)
  expect(address.components).toEqual(
    [kit.Dns, kit.Certhash, kit.Certhash, kit.P2p, kit.Garlic32].map((standard) => expect.any(standard)),
  )
  expect([address.first(kit.Dns).hostname, address.first(kit.Garlic32).destination]).toEqual(['a b', 'a'])
  expect(address.all(kit.Certhash).map(({ hashCode }) => hashCode)).toEqual([Number.NaN, 0x12])
})

describe('Registry.standard is the strict filter', () => {
  test.each(['/dns/a b', '/certhash/uEiA', '/p2p/Qmfoo', '/garlic32/a', `/onion/${'a'.repeat(16)}:0`])(
    'it refuses %s',
    (text) => expect(Multiaddr.tryFrom(multiaddr(text), Registry.standard)).toBeUndefined(),
  )

  test('it accepts every standard address that version 13 supports, and converts it back', () => {
    fc.assert(
      fc.property(componentsIn(version13Registry, VALUES), (components) => {
        const strict = Multiaddr.from(components, Registry.standard)
        expect(Multiaddr.from(multiaddr(components), Registry.standard)).toEqual(strict)
        expect(Multiaddr.from(strict, version13Registry)).toEqual(multiaddr(components))
      }),
      { examples: [[[{ code: 41, value: '::ffff:1.2.3.4' }]], [[{ code: 421, value: RSA }]]] },
    )
  })
})
