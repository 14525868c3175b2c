// Version 13's errors have no code, so programs tell them apart by `name`.
import * as version13 from '@multiformats/multiaddr'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { mutated } from '../support/arbitraries.js'
import { errorOf, fromHex, orUndefined } from '../support/helpers.ts'
import * as kit from '../support/kit.ts'
import { anyBytes, awkwardByte, useDropIn } from './support.js'

useDropIn()

function nameFrom(library, action) {
  try {
    action(library)
  } catch (error) {
    return error.name
  }
}

function expectSameName(action) {
  expect(errorOf(() => action(kit)).name).toBe(nameFrom(version13, action))
}

test.each([
  ({ multiaddr }) => multiaddr('/ip6/zz'),
  ({ multiaddr }) => multiaddr('/ip4/zz'),
  ({ multiaddr }) => multiaddr('/ip4/zz/foo'),
  ({ multiaddr }) => multiaddr('/unix/%zz'),
  ({ multiaddr }) => multiaddr('ip4'),
  ({ multiaddr }) => multiaddr(1),
  ({ multiaddr }) => multiaddr(fromHex('80')),
  ({ multiaddr }) => multiaddr(fromHex('047f')),
  ({ multiaddr }) => multiaddr(fromHex('3500')),
  ({ multiaddr }) => multiaddr([{ code: 41, name: 'ip6', value: 'zz' }]),
  ({ multiaddr }) => multiaddr([{ code: 6, name: 'tcp', value: '' }]),
  ({ multiaddr }) => multiaddr([{ code: 99, name: 'foo' }]),
  ({ multiaddr }) => multiaddr('/tcp/1').encapsulate('/ip6/zz'),
  ({ multiaddr }) => multiaddr('/tcp/1').decapsulate('/foo'),
  ({ multiaddr }) => multiaddr('/tcp/1').decapsulate('/ip4/zz'),
  ({ multiaddr }) => multiaddr('/tcp/1').decapsulate('foo'),
  ({ multiaddr }) => multiaddr('/tcp/1').decapsulate(multiaddr('/ws')),
  ({ registry }) => registry.getProtocol('foo'),
])('%s', expectSameName)

const text = fc
  .array(
    fc.constantFrom(
      ...['/ws', '/foo', '/', '/tcp', '/tcp/1', '/tcp/x', '/tcp/080', '/ip4/zz', '/ip6/::1', '/ip6/zz', '/ip6/::1%a'],
      ...['/unix/a', '/unix/%', '/unix/%FF', '/http-path/%zz', '/p2p/Qm0', '/dns/a b', '/ipcidr/x', '/onion/a'],
    ),
    { maxLength: 4 },
  )
  .map((parts) => parts.join(''))

test.each([
  ['text', text],
  ['bytes', mutated(anyBytes, fc.oneof(awkwardByte, fc.constantFrom(0, 0x80))).map((items) => Uint8Array.from(items))],
])('any %s that the drop-in rejects', (_, inputs) => {
  fc.assert(
    fc.property(inputs, (input) => {
      fc.pre(!orUndefined(() => kit.multiaddr(input)))
      expectSameName(({ multiaddr }) => multiaddr(input))
    }),
    { numRuns: 1000 },
  )
})

test.each([
  ...['/p2p/Qm0', '/p2p/bafz0', '/p2p/0', '/certhash/x', '/certhash/u!', '/ipcidr/x'],
  ...['/onion/a', `/onion/${'1'.repeat(16)}:80`, `/onion3/${'a'.repeat(56)}:70000`],
])('the bytes of %s', (address) => expectSameName(({ multiaddr }) => multiaddr(address).bytes))

test("a long value is not passed to version 13's slow decoder to find the name", () => {
  expect(errorOf(() => kit.multiaddr(`/p2p/Q${'a'.repeat(20_000)}0`).bytes).name).toBe('ValidationError')
})

test('any part that decapsulate does not find', () => {
  fc.assert(fc.property(text, (part) => expectSameName(({ multiaddr }) => multiaddr('/tls').decapsulate(`${part}/a`))))
})

test("the error of a user's codec keeps its name", () => {
  function validate() {
    throw new TypeError('never valid')
  }
  for (const { registry } of [kit, version13]) {
    registry.addProtocol({ code: 99, name: 'mine', size: kit.V, validate })
    onTestFinished(() => registry.removeProtocol(99))
  }
  for (const input of ['/mine/a', fromHex('630161'), [{ code: 99, name: 'mine', value: 'a' }]]) {
    expectSameName(({ multiaddr }) => multiaddr(input))
  }
})

test('the code, the offset and the hint do not depend on the name', () => {
  expect(errorOf(() => kit.multiaddr('/ip6/zz'))).toMatchObject({ code: 'invalid-value', offset: 5 })
  expect(errorOf(() => kit.multiaddr('/p2p/Qm0').bytes)).toMatchObject({ code: 'invalid-value', protocol: 'p2p' })
  for (const address of ['/unix/run/a.sock', '/unix//run/a.sock', '/p2p/Qm0/unix/run/ipfs', '/unix/a/tcp/x']) {
    expect(errorOf(() => kit.multiaddr(address)).message).toContain('percent-encoded')
  }
})
