// Bytes that the format rejects and @multiformats/multiaddr 13 reads: truncated, padded, or over the limits.
import * as version13 from '@multiformats/multiaddr'
import fc from 'fast-check'
import { encode as varint } from 'uint8-varint'
import { describe, expect, onTestFinished, test } from 'vitest'
import { reactive } from 'vue'
import { mutated } from '../support/arbitraries.js'
import { errorOf, fromHex, orUndefined, RSA, toHex } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'
import { anyBytes, anyComponent, awkwardByte, framed, useDropIn } from './support.js'

const { Multiaddr, multiaddr, Registry } = kit

useDropIn()

const GOOD = '047f000001060fa1'
const TRUNCATED = `${GOOD}89060561`

const join = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]))

/** A component whose code or length is a varint that is one byte too long. */
const padded = fc.tuple(anyComponent, fc.nat(1)).map(([component, which]) => {
  const bytes = [...component]
  const at = bytes.flatMap((byte, index) => (byte < 0x80 ? index : []))[which] ?? 0
  return bytes.toSpliced(at, 1, bytes[at] | 0x80, 0).slice(0, -1)
})

const KINDS = {
  truncated: fc.tuple(anyBytes, fc.nat(6)).map(([bytes, cut]) => bytes.slice(0, bytes.length - cut)),
  changed: mutated(anyBytes, fc.oneof(awkwardByte, fc.constantFrom(0x80, 0x81))).map((items) => join(items)),
  padded: fc.tuple(anyBytes, padded, anyBytes).map((parts) => join(...parts)),
  oversized: fc.oneof(
    fc.tuple(anyComponent, fc.integer({ min: 129, max: 140 })).map(([one, count]) => join(...Array(count).fill(one))),
    fc
      .tuple(anyBytes, fc.constantFrom(54, 400, 466, 481, 777), awkwardByte)
      .map(([before, code, byte]) => join(before, framed(code, Array(4097).fill(byte)))),
  ),
}

/** Version 13 completes a truncated port with whatever follows in the buffer. */
const withRoom = (bytes) => join(bytes, [0, 0]).subarray(0, bytes.length)

const framingOf = (address) =>
  address.getComponents().map(({ code, name, bytes }) => [code, name, bytes && toHex(bytes)])

describe.each([
  ['truncated', 1000],
  ['changed', 3000],
  ['padded', 1000],
  ['oversized', 40],
])('%s bytes', (kind, numRuns) => {
  test('are read where version 13 reads them, and behave as there', () => {
    let read = 0
    fc.assert(
      fc.property(KINDS[kind], (bytes) => {
        const theirs = orUndefined(() => version13.multiaddr(withRoom(bytes)))
        if (!theirs) return void expect(errorOf(() => multiaddr(bytes)).offset).toBeLessThan(bytes.length)
        read++
        const ours = multiaddr(bytes)
        expect(framingOf(ours)).toEqual(framingOf(theirs))
        const same = [ours, multiaddr(ours), multiaddr(theirs), multiaddr(ours.getComponents())]
        expect(same.map((each) => toHex(each.bytes))).toEqual(same.map(() => toHex(bytes)))
        expect([ours.equals(theirs), theirs.equals(ours), version13.multiaddr(ours).equals(ours)]).toEqual([
          true,
          true,
          true,
        ])
        expect(multiaddr(ours.toString()).toString()).toBe(ours.toString())

        const code = theirs.getComponents().at(-1)?.code
        const changes = [
          (address) => address.encapsulate(`/p2p/${RSA}`),
          (address) => address.encapsulate(address).decapsulateCode(code),
          (address) => address.decapsulateCode(code).encapsulate(theirs),
        ]
        for (const change of changes) {
          expect(framingOf(change(ours))).toEqual(framingOf(change(theirs)))
          expect(toHex(change(ours).bytes)).toBe(toHex(change(theirs).bytes))
        }
        expect(ours.encapsulate('/tcp/1').encapsulate(ours).decapsulate(ours).decapsulate('/tcp/1')).toEqual(ours)
      }),
      { numRuns },
    )
    expect(read).toBeGreaterThan(numRuns / 10)
  })

  test('are never mistaken for another, well-formed address', () => {
    fc.assert(
      fc.property(KINDS[kind], (bytes) => {
        const ours = orUndefined(() => multiaddr(bytes))
        if (!`${ours}`.includes('-malformed/')) return
        for (const form of [ours, `${ours}`, ours.bytes, ours.getComponents(), ours.components]) {
          expect(Multiaddr.tryFrom(form, Registry.standard)).toBeUndefined()
        }
        expect(multiaddr(`${ours}`).all(kit.Tcp)).toEqual(ours.all(kit.Tcp))
        expect(ours.equals(orUndefined(() => version13.multiaddr(`${version13.multiaddr(withRoom(bytes))}`)))).toBe(
          false,
        )
      }),
      { numRuns },
    )
  })
})

test.each([
  ['89060561', '/memory-malformed/89060561'],
  ['89068100', '/memory-malformed/89068100'],
  ['860050', '/tcp-malformed/860050'],
  ['0600', '/tcp-malformed/0600'],
  ['a503221220', '/p2p-malformed/a503221220'],
  ['dd03'.repeat(130), '/ws'.repeat(130)],
])('the ending %s prints as text that gives the bytes back', (ending, text) => {
  const address = multiaddr(fromHex(GOOD + ending))
  expect([`${address}`, address.peerId]).toEqual([`/ip4/127.0.0.1/tcp/4001${text}`, undefined])
  expect([toHex(multiaddr(`${address}`).bytes), toHex(reactive(address).bytes)]).toEqual([GOOD + ending, GOOD + ending])
  expect(framingOf(reactive(address)).length).toBe(framingOf(address).length)
  expect(Multiaddr.tryFrom(address, Registry.standard)).toBeUndefined()
})

test.each([
  '/memory-malformed/89060161',
  '/memory-malformed/89068100dd03',
  '/tcp-malformed/89060561',
  '/a-malformed/00',
])('%s is rejected, because its bytes are not one malformed component of that protocol', (text) =>
  expect(errorOf(() => multiaddr(text)).code).toBe('unknown-protocol'),
)

test('a malformed component has no value, and does not match its protocol', () => {
  const address = multiaddr(fromHex('047f000001860050'))
  expect(address.getComponents()[1]).toEqual({ code: 6, name: 'tcp', bytes: fromHex('860050') })
  expect([address.has(kit.Tcp), kit.pattern(kit.Ip4, kit.Tcp).test(address)]).toEqual([false, false])
  expect(errorOf(() => kit.toUrl(address)).code).toBe('unsupported')
  expect([`${address.decapsulate('/tcp')}`, `${address.decapsulateCode(6)}`]).toEqual(Array(2).fill('/ip4/127.0.0.1'))
})

test('a peer id that is too long for base58 keeps its bytes', () => {
  const bytes = join(varint(421), varint(100_000), Array(100_000).fill(7))
  const text = multiaddr(bytes).toString()
  expect([text.slice(0, 19), toHex(multiaddr(text).bytes)]).toEqual(['/p2p-malformed/a503', toHex(bytes)])
})

test("an added codec's bytes are read unless it throws, also by an address that is older than it", () => {
  const older = multiaddr(fromHex(TRUNCATED))
  const validate = (value) => expect(value).not.toBe('bad')
  kit.registry.addProtocol({ code: 99, name: 'mine', size: kit.V, validate })
  onTestFinished(() => kit.registry.removeProtocol(99))
  for (const hex of ['630561', '63012f', '6301ff']) {
    expect(toHex(older.encapsulate(fromHex(hex)).bytes)).toBe(TRUNCATED + hex)
  }
  expect(`${older.decapsulate('/tcp')}`).toBe('/ip4/127.0.0.1')
  expect(errorOf(() => multiaddr(framed(99, Buffer.from('bad')))).code).toBe('invalid-value')
})

describe('getComponents gives bytes where version 13 does', () => {
  const TEXT = '/ip4/127.0.0.1/udp/9000'

  test.each([
    (read) => read(TEXT),
    (read) => read(read(TEXT).bytes),
    (read) => read(read(read(TEXT).bytes)),
    (read) => read(read(read(TEXT).bytes).getComponents()),
    (read) => read(TEXT).encapsulate(fromHex(GOOD)),
    (read) => read(fromHex(GOOD)).encapsulate(TEXT),
    (read) => read(fromHex(GOOD)).encapsulate(TEXT).decapsulateCode(273),
    (read) =>
      read(fromHex(GOOD))
        .encapsulate('/p2p/Qm0')
        .encapsulate(read(fromHex(GOOD))),
    (read) => read(fromHex(GOOD)).decapsulate('/tcp/4001'),
    (read) => [read(TEXT)].find((address) => address.bytes),
    (read) => [read(fromHex(GOOD)).encapsulate(TEXT)].find((address) => address.getComponents() && address.bytes),
    (read) => [read(TEXT)].find((address) => !address.equals(read('/ws'))),
    (read) => [read(TEXT)].find((address) => !read('/ws').equals(address)),
  ])('%s', (make) => expect(make(multiaddr).getComponents()).toEqual(make(version13.multiaddr).getComponents()))

  test('in any mixture of bytes and text, including text that has no bytes', () => {
    const part = fc.constantFrom(fromHex(GOOD), fromHex('dd03'), TEXT, '/p2p/Qm0', '/')
    const step = fc.oneof(
      part.map((each) => (address) => address.encapsulate(each)),
      part.map((each) => (address, read) => read(each).encapsulate(address)),
      fc.constantFrom(4, 273, 421).map((code) => (address) => address.decapsulateCode(code)),
      fc.constant((address, read) => read(address.getComponents())),
    )
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        const build = (read) => steps.reduce((address, change) => change(address, read), read('/')).getComponents()
        expect(build(multiaddr)).toEqual(build(version13.multiaddr))
      }),
      { numRuns: 500 },
    )
  })

  test('a value that has no bytes can replace one that had', () => {
    const [id] = multiaddr(multiaddr(`/p2p/${RSA}`).bytes).getComponents()
    expect(multiaddr([{ ...id, value: 'Qm0' }]).getComponents()).toEqual([{ code: 421, name: 'p2p', value: 'Qm0' }])
  })

  test('bytes alone make a component, but a changed value overrides them', () => {
    const [host, port] = multiaddr(fromHex(GOOD)).getComponents()
    expect(
      `${multiaddr([
        { code: 4, bytes: host.bytes },
        { ...port, value: '1' },
      ])}`,
    ).toBe('/ip4/127.0.0.1/tcp/1')
  })
})
