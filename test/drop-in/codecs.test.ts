// Every function of every codec from `registry.getProtocol`, compared with @multiformats/multiaddr 13.
import * as version13 from '@multiformats/multiaddr'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { version13Registry } from '../../src/drop-in/registry.ts'
import { awkwardCharacter, mutated, VALUES } from '../support/arbitraries.js'
import { errorOf, fromHex, orUndefined, toHex } from '../support/helpers.ts'
import { MultiaddrError, registry } from '../support/kit.ts'
import { someBytes, useDropIn } from './support.js'

useDropIn()

/** What version 13 does where a codec lacks the function. */
const FALLBACKS = {
  stringToValue: (text) => text,
  valueToString: (value) => value,
  valueToBytes: (value) => Buffer.from(value),
  bytesToValue: (bytes) => Buffer.from(bytes).toString(),
  validate() {},
}

function outcomeOf(convert, input) {
  try {
    const result = convert(input)
    return { result: result instanceof Uint8Array ? toHex(result) : result }
  } catch (error) {
    return { error }
  }
}

const withValues = [...version13Registry].filter(({ size }) => size !== 0).map(({ prefix, size }) => [prefix, size])

describe.each(withValues)('the %s codec', (prefix, size) => {
  const theirs = { ...FALLBACKS, ...version13.registry.getProtocol(prefix) }
  const values = VALUES[prefix]
  const texts = fc.oneof(
    values,
    values.map((value) => orUndefined(() => theirs.valueToString(value)) ?? value),
  )
  const anyText = fc.oneof(
    texts,
    mutated(texts, awkwardCharacter).map((chars) => chars.join('')),
    fc.constantFrom(
      '',
      '0',
      '080',
      '-1',
      '65536',
      'fe80::1%eth0',
      `${'a'.repeat(16)}:0`,
      `${'a'.repeat(56)}:65536`,
      '🚀🚀',
    ),
  )
  const anyBytes = fc
    .oneof(someBytes(0, 5), someBytes(0, 40), someBytes(Math.max(size - 1, 0), size + 1))
    .map((items) => Uint8Array.from(items))

  /** Whether version 13 converts a malformed input by guessing. The drop-in throws for those. */
  function isGuess(name, input) {
    if (prefix === 'ip6' && input.includes('%')) return true // version 13 drops the zone
    if (name !== 'valueToBytes') return false
    if (prefix.startsWith('ip')) return 'error' in outcomeOf(theirs.validate, input)
    return theirs.bytesToValue(theirs.valueToBytes(input)) !== input
  }

  test.each(Object.keys(FALLBACKS))('%s returns the same, or throws where version 13 throws or guesses', (name) => {
    const ours = registry.getProtocol(prefix)[name]
    fc.assert(
      fc.property(name === 'bytesToValue' ? anyBytes : anyText, (input) => {
        const [actual, expected] = [ours, theirs[name]].map((convert) => outcomeOf(convert, input))
        if (!actual.error) return void expect(actual).toEqual(expected)
        expect(actual.error).toBeInstanceOf(MultiaddrError)
        if (!expected.error) expect(isGuess(name, input)).toBe(true)
        else expect(actual.error.name).toBe(expected.error.name)
      }),
    )
  })
})

test.each([0, 4, 15, 17])('%i bytes are not an IPv6 address', (length) => {
  const error = errorOf(() => registry.getProtocol('ip6').bytesToValue(new Uint8Array(length)))
  expect(error.name).toBe('InvalidMultiaddrError')
})

test('a port is read from the first two bytes, and never from beyond the array', () => {
  const { bytesToValue } = registry.getProtocol('tcp')
  expect(bytesToValue(fromHex('005001'))).toBe('80')
  expect(errorOf(() => bytesToValue(fromHex('0050').subarray(0, 1))).name).toBe('RangeError')
})
