import { isIPv4, isIPv6 } from 'node:net'
import * as scure from '@scure/base'
import fc from 'fast-check'
import { encode as libraryVarint } from 'uint8-varint'
import { describe, expect, test } from 'vitest'
import { MAX_SHORT_BYTES, MAX_SHORT_DIGITS, parseBase58, printBase58 } from '../../src/encodings/base58.ts'
import { BASE32, BASE64URL, encode } from '../../src/encodings/bases.ts'
import { isCanonicalIp6, parseIp4, parseIp6, printIp6 } from '../../src/encodings/ip.ts'
import { parseMultibase } from '../../src/encodings/multibase.ts'
import { pack, unpack } from '../../src/encodings/packed.ts'
import { escapeReserved, percentEncode } from '../../src/encodings/percent.ts'
import { decodeUtf8, encodeUtf8 } from '../../src/encodings/utf8.ts'
import { packVarint, varintAt, varintEnd } from '../../src/encodings/varint.ts'
import { awkwardCharacter, ip4, ip6, mutated } from '../support/arbitraries.js'
import { orUndefined } from '../support/helpers.ts'

const decodeMultibase = (text) => [parseMultibase(text)].find((result) => typeof result === 'string')

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'

const zeroHeavy = (maxLength) =>
  fc
    .array(fc.oneof(fc.constantFrom(0, 255), fc.nat(255)), { maxLength, size: 'max' })
    .map((items) => Uint8Array.from(items))
const withTypos = (text) =>
  fc.oneof(
    text,
    mutated(text, awkwardCharacter).map((chars) => chars.join('')),
  )

describe('the bases agree with @scure/base', () => {
  const upper = (text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase())
  const lower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
  test.each([
    ['fF', scure.base16, upper],
    ['bB', scure.base32nopad, upper],
    ['cC', scure.base32, upper],
    ['kK', scure.base36, lower],
    ['z', scure.base58],
    ['m', scure.base64nopad],
    ['M', scure.base64],
    ['u', scure.base64urlnopad],
    ['U', scure.base64url],
  ])('reading multibase %s', (prefixes, library, toItsCase = String) => {
    const digits = zeroHeavy(60).map(library.encode)
    const anyCase = fc.oneof(digits, digits.map(lower), digits.map(upper))
    fc.assert(
      fc.property(fc.constantFrom(...prefixes), withTypos(anyCase), (prefix, text) => {
        expect(decodeMultibase(prefix + text)).toBe(orUndefined(() => pack(library.decode(toItsCase(text)))))
      }),
    )
  })

  test('writing', () => {
    fc.assert(
      fc.property(zeroHeavy(80), (bytes) => {
        expect([encode(BASE32, pack(bytes)), printBase58(pack(bytes)), encode(BASE64URL, pack(bytes))]).toEqual([
          lower(scure.base32nopad.encode(bytes)),
          scure.base58.encode(bytes),
          scure.base64urlnopad.encode(bytes),
        ])
      }),
    )
  })

  test('short base58, up to its longest input', () => {
    const digits = fc.string({
      unit: fc.constantFrom(...BASE58, ...'1111zzzzzz'),
      maxLength: MAX_SHORT_DIGITS,
      size: 'max',
    })
    fc.assert(
      fc.property(
        zeroHeavy(MAX_SHORT_BYTES),
        withTypos(digits).map((text) => text.slice(0, MAX_SHORT_DIGITS)),
        (bytes, text) => {
          expect(printBase58(`\0${pack(bytes)}\0`, 1, bytes.length + 1)).toBe(scure.base58.encode(bytes))
          expect(parseBase58(`1${text}1`, 1, text.length + 1)).toBe(orUndefined(() => pack(scure.base58.decode(text))))
        },
      ),
      {
        numRuns: 3000,
        examples: [
          [new Uint8Array(MAX_SHORT_BYTES).fill(255), 'z'.repeat(MAX_SHORT_DIGITS)],
          [new Uint8Array(MAX_SHORT_BYTES), '1'.repeat(MAX_SHORT_DIGITS)],
        ],
      },
    )
  })

  test.each(['Z2', '', 'x00', '\u212a10', ' f00', 'k\u212a', 'b\u017fa'])('%j is rejected as multibase', (text) => {
    expect(decodeMultibase(text)).toBeUndefined()
  })
})

test('varints agree with uint8-varint', () => {
  fc.assert(
    fc.property(fc.oneof(fc.nat(20000), fc.maxSafeNat()), (value) => {
      const packed = pack(libraryVarint(value))
      expect([packVarint(value), varintAt(packed, 0), varintEnd(packed, 0)]).toEqual([packed, value, packed.length])
    }),
    { examples: [[127], [128], [16383], [16384], [2 ** 32], [Number.MAX_SAFE_INTEGER]] },
  )
})

test('the largest varint takes 8 bytes, though a number cannot hold it exactly', () => {
  expect(varintEnd(`${'\xff'.repeat(7)}\x7f`, 0)).toBe(8)
})

test('UTF-8 agrees with TextDecoder, and other bytes come back as they were', () => {
  const edges = fc.constantFrom(
    0x41,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  )
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  const input = fc.oneof(
    fc.array(edges, { maxLength: 4 }),
    fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
  )
  fc.assert(
    fc.property(input, (items) => {
      const bytes = Uint8Array.from(items)
      const text = decodeUtf8(pack(bytes))
      expect(text.isWellFormed() ? text : undefined).toBe(orUndefined(() => decoder.decode(bytes)))
      expect(unpack(encodeUtf8(text))).toEqual(bytes)
    }),
    { numRuns: 5000 },
  )
})

test('IPv6 text is read as node:net reads it, and printed as URL prints it', () => {
  const piece = fc.constantFrom('1', '0', 'ffff', 'aB', '')
  const pieces = fc
    .tuple(fc.array(piece, { maxLength: 9, size: 'max' }), fc.constantFrom('', '1', '1.2.3.4'))
    .map((parts) => parts.flat().join(':'))
  fc.assert(
    fc.property(fc.oneof(pieces, pieces, withTypos(ip6)), (text) => {
      const bytes = parseIp6(text)
      expect(bytes !== undefined).toBe(isIPv6(text) && !text.includes('%'))
      const printed = bytes && printIp6(bytes, 0)
      if (!printed) return
      if (isCanonicalIp6(text, 0, text.length)) expect(printed).toBe(text)
      const expected = new URL(`http://[${text}]`).hostname
      expect(printed.includes('.') ? new URL(`http://[${printed}]`).hostname : `[${printed}]`).toBe(expected)
    }),
    { numRuns: 8000 },
  )
})

test('IPv4 text is read as node:net reads it', () => {
  fc.assert(
    fc.property(withTypos(ip4), (text) => {
      const expected = isIPv4(text) ? String.fromCharCode(...text.split('.').map(Number)) : undefined
      expect(parseIp4(`1${text}1`, 1, text.length + 1)).toBe(expected)
    }),
    { numRuns: 3000 },
  )
})

test.each(['\x80\0', '\x81\x80\0', `${'\x80'.repeat(8)}\x01`])('the varint %j is rejected', (packed) => {
  expect(varintEnd(packed, 0).code).toBe('invalid-varint')
})

test("the platform's escaping is used only where it agrees with RFC 3986", () => {
  const everyByte = Array.from({ length: 256 }, (_, byte) => `a/${String.fromCharCode(byte)}`)
  expect(everyByte.map((path) => escapeReserved(path))).toEqual(
    everyByte.map((path) => percentEncode(path, /[^\w.~-]/g)),
  )
})
