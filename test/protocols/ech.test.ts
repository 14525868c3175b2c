import { base36, base58 } from '@scure/base'
import { describe, expect, test } from 'vitest'
import { errorOf, toHex } from '../support/helpers.ts'
import { Ech, multiaddr } from '../support/kit.ts'

describe('ech', () => {
  const longest = Uint8Array.from({ length: 4096 }, (_, i) => (i < 2 ? 0 : i % 251))

  /** @scure/base can encode only half of this many bytes. */
  function inRadix(coder, radix) {
    let digits = ''
    for (let rest = BigInt(`0x${toHex(longest)}`); rest > 0n; rest /= radix) {
      digits = coder.encode(Uint8Array.of(Number(rest % radix))) + digits
    }
    return coder.encode(new Uint8Array(2)) + digits
  }

  test('copies its bytes', () => {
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
  ])('invalid value %# is rejected', (value, code) => {
    expect(errorOf(() => multiaddr(`/ech/${value}`))).toMatchObject({ code, offset: 5 })
  })
})
