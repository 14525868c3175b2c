// A kind is read in place by the codecs, and through its class's methods by everyone else. The two have to agree.
import { base36, base58 } from '@scure/base'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ownKind } from '../../src/protocols/entry.ts'
import { awkwardCharacter, mutated, VALUES } from '../support/arbitraries.js'
import { errorOf, toHex } from '../support/helpers.ts'
import { Ech, Multiaddr, multiaddr, Registry, StringProtocol, Tcp } from '../support/kit.ts'

function outcome(input, registry) {
  try {
    const address = Multiaddr.from(input, registry)
    return [`${address}`, toHex(address.bytes), address.getComponents(), { ...address.components[0] }]
  } catch ({ code, offset }) {
    return { code, offset }
  }
}

describe.each([...Registry.standard].filter(({ size }) => size !== 0))('$prefix', (protocol) => {
  class Wrapped extends protocol {}
  const wrapped = Registry.standard.with(Wrapped)

  test('is the same in place and through its class', () => {
    const address = VALUES[protocol.prefix].map((value) => multiaddr([{ code: protocol.code, value }]))
    const text = address.map(String)
    const bytes = address.map((each) => each.bytes)
    const input = fc.oneof(
      text,
      bytes,
      mutated(text, awkwardCharacter).map((chars) => chars.join('')),
      mutated(bytes, fc.nat(255)).map((items) => Uint8Array.from(items)),
    )
    expect([Boolean(ownKind(protocol)), ownKind(Wrapped)]).toEqual([true, undefined])
    fc.assert(fc.property(input, (each) => void expect(outcome(each, wrapped)).toEqual(outcome(each))))
  })
})

describe("a user's class is called through its own methods", () => {
  test('its constructor decides what is valid, in text and in bytes', () => {
    class Unprivileged extends Tcp {
      constructor(port) {
        super(port)
        if (port < 1024) throw new RangeError('a privileged port')
      }
    }
    const registry = Registry.standard.with(Unprivileged)
    const inputs = ['/tcp/80', multiaddr('/tcp/80').bytes, '/tcp/8080']
    expect(inputs.map((input) => Multiaddr.tryFrom(input, registry)?.toString())).toEqual([
      undefined,
      undefined,
      '/tcp/8080',
    ])
  })

  test('also one that it is given after it was registered', () => {
    class Shout extends StringProtocol {
      static code = 0x300001
      static prefix = 'shout'
    }
    const registry = Registry.standard.with(Shout)
    Shout.readText = (text) => new Shout(text.toUpperCase())
    expect(`${Multiaddr.from('/shout/a', registry)}`).toBe('/shout/A')
  })
})

describe('ech', () => {
  const longest = Uint8Array.from({ length: 4096 }, (_, i) => (i < 2 ? 0 : i % 251))

  /** @scure/base encodes half as much as this needs. */
  function inRadix(coder, radix) {
    let digits = ''
    for (let rest = BigInt(`0x${toHex(longest)}`); rest > 0n; rest /= radix) {
      digits = coder.encode(Uint8Array.of(Number(rest % radix))) + digits
    }
    return coder.encode(new Uint8Array(2)) + digits
  }

  test('holds a copy of its bytes', () => {
    const config = Uint8Array.of(0, 1, 2)
    const ech = new Ech(config)
    config.fill(9)
    expect([ech, multiaddr('/ech/f000102').first(Ech).config]).toEqual([new Ech('uAAEC'), Uint8Array.of(0, 1, 2)])
  })

  test('is read up to the limit of a value in every base', () => {
    const spellings = [`f${toHex(longest)}`, `z${inRadix(base58, 58n)}`, `k${inRadix(base36, 36n)}`]
    for (const value of [...spellings, new Ech(longest).writeText()]) {
      expect(toHex(multiaddr(`/ech/${value}`).first(Ech).config)).toBe(toHex(longest))
    }
  })

  test.each([
    ['u', 'missing-value'],
    [`u${'A'.repeat(5464)}`, 'too-large'],
    [`z${'2'.repeat(9000)}`, 'too-large'],
    [`z0${'2'.repeat(5000)}`, 'invalid-value'],
  ])('refusal %#', (value, code) => {
    expect(errorOf(() => multiaddr(`/ech/${value}`))).toMatchObject({ code, offset: 5 })
  })
})
