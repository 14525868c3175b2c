// The drop-in's promise, held against the real @multiformats/multiaddr 13.
import * as peer from '@multiformats/multiaddr'
import fc from 'fast-check'
import { bases } from 'multiformats/basics'
import { encode as varint } from 'uint8-varint'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { setDefaultRegistry } from '../../src/binding.ts'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { awkwardCharacter, componentsIn, mutated, VALUES } from '../support/arbitraries.js'
import { CERTHASH, errorOf, fromHex, RSA, toHex } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'

const { Multiaddr, multiaddr, Registry } = kit

beforeAll(() => setDefaultRegistry(version13Registry))
afterAll(() => setDefaultRegistry(Registry.standard))

function orUndefined(action) {
  try {
    return action()
  } catch {
    return undefined
  }
}

const theirBytesOf = (text) => orUndefined(() => toHex(peer.multiaddr(text).bytes))
const dataOf = (address) => address.getComponents().map(({ code, name, value }) => ({ code, name, value }))
const framed = (code, value) => Uint8Array.of(...varint(code), ...varint(value.length), ...value)
const named = (name, value) => multiaddr(framed(version13Registry.get(name).code, Buffer.from(value, 'latin1')))

const awkwardByte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("//%2F a!'\0\n\x7fé\ufeff"), 0x12, 0x20))
const someBytes = (minLength, maxLength) => fc.array(awkwardByte, { minLength, maxLength })
const anyValue = fc.oneof(someBytes(1, 3), someBytes(1, 40), VALUES.memory.map(Buffer.from))
const anyComponent = fc.oneof(
  ...[...version13Registry].map(({ code, size }) => ({
    weight: size === 0 ? 1 : 5,
    arbitrary:
      size === kit.V
        ? anyValue.map((value) => framed(code, value))
        : fc.oneof(someBytes(size, size), fc.constant(Array(size).fill(0))).map((value) => [...varint(code), ...value]),
  })),
)
const anyBytes = fc.array(anyComponent, { maxLength: 3 }).map((list) => Uint8Array.from(list.flatMap((c) => [...c])))

test('it knows the protocols that version 13 knows, and no others', () => {
  const codes = Object.entries(peer).flatMap(([name, code]) => (name.startsWith('CODE_') ? code : []))
  expect(new Set([...version13Registry].map(({ code }) => code))).toEqual(new Set(codes))
})

test('any values keep their bytes, and version 13 reads our text as it reads its own', () => {
  fc.assert(
    fc.property(anyBytes, (bytes) => {
      const theirs = peer.multiaddr(bytes)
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

describe('text that version 13 turns into whole bytes gives the same bytes here', () => {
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
    ['with slips', mutated(valid, awkwardCharacter).map((chars) => chars.join(''))],
  ])('%s', (_, texts) => {
    let compared = 0
    fc.assert(
      fc.property(texts, (text) => {
        const hex = theirBytesOf(text)
        // An empty value is not well framed. Nor are bytes whose protocols are not those of the text.
        const codesOf = (input) => orUndefined(() => dataOf(peer.multiaddr(input)).map(({ code }) => code))
        if (hex === undefined || text.includes('//') || `${codesOf(fromHex(hex))}` !== `${codesOf(text)}`) return
        if (!Multiaddr.tryFrom(fromHex(hex))) return
        compared++
        const ours = multiaddr(text)
        expect([toHex(ours.bytes), ours.toString()]).toEqual([hex, multiaddr(ours.bytes).toString()])
      }),
      { numRuns: 5000 },
    )
    expect(compared).toBeGreaterThan(500)
  })
})

test.each(['p2p', 'certhash', 'dns', 'unix'])('the longest %s is read, as bytes and as text', (name) => {
  const address = named(name, '\0'.padEnd(4096, 'a'))
  expect(theirBytesOf(address.toString())).toBe(toHex(address.bytes))
  expect(multiaddr(address.toString())).toEqual(address)
  expect(errorOf(() => multiaddr(`/${name}/z${'2'.repeat(20_000)}`)).code).toBe('too-large')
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

  test('a name never passes for more components', () => {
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

test('instances are those of the standard classes', () => {
  const address = multiaddr(`/dns/a b/certhash/uEiA/certhash/${CERTHASH}/p2p/Qmfoo/garlic32/a`)
  expect(address.components.map((each) => Object.getPrototypeOf(each.constructor))).toEqual([
    kit.Dns,
    kit.Certhash,
    kit.Certhash,
    kit.P2p,
    kit.Garlic32,
  ])
  expect([address.first(kit.Dns).hostname, address.first(kit.Garlic32).destination]).toEqual(['a b', 'a'])
  expect(address.all(kit.Certhash).map(({ hashCode }) => hashCode)).toEqual([Number.NaN, 0x12])
})

describe('Registry.standard is the strict filter', () => {
  test.each(['/dns/a b', '/certhash/uEiA', '/p2p/Qmfoo', '/garlic32/a', `/onion/${'a'.repeat(16)}:0`])(
    'it refuses %s',
    (text) => expect(Multiaddr.tryFrom(multiaddr(text), Registry.standard)).toBeUndefined(),
  )

  test('it passes every standard address that version 13 has, and gives it back', () => {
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
