// Values just past a boundary, and the wording of each error.
import { base16, base58 } from '@scure/base'
import { expect, test, vi } from 'vitest'
import { CERTHASH, ED25519, errorOf, fromHex, Service } from '../support/helpers.ts'
import { Ip4, Ip6, Multiaddr, multiaddr, Onion, P2p, Registry, Tcp, Unix, Ws } from '../support/kit.ts'

const ZEROS = '00'.repeat(32)

test.each([
  ['/ip4/1.2.3', 'an IPv4 address'],
  ['/ip6/1:2', 'an IPv6 address'],
  ['/tcp', 'a value, found none'],
  ['/dns/a b', 'a host name without spaces'],
  ['/dns/a\x7f', 'without "/" or control characters'],
  ['/unix/%2', 'two hex digits after each "%"'],
  ['/unix/\ud800', 'no control characters'],
  ['/onion/a:1', '16 characters of base32'],
  ['/garlic32/aa', '32 or at least 35 bytes'],
  [`/garlic32/${'a'.repeat(49)}b`, '32 or at least 35 bytes, found 31'],
  [`/garlic32/${'a'.repeat(51)}b`, 'without stray bits'],
  [`/garlic32/${'a'.repeat(51)}1`, 'only the digits of base32'],
  [`/garlic64/${'A'.repeat(514)}B`, 'without stray bits'],
  [`/garlic64/${'A'.repeat(518)}=`, '"=" up to a multiple of 4'],
  [`/garlic64/${'A'.repeat(515)}+`, 'in place of "+"'],
  [`/onion/${'a'.repeat(16)}:0`, 'a port from 1 to 65535'],
  ...[1, 2, 3, 4, 30].map((lost) => [`/certhash/${CERTHASH.slice(0, -lost)}`, 'cut off']),
  [`/certhash/${CERTHASH.slice(0, -1)}R`, 'without stray bits'],
  [`/certhash/${CERTHASH}AA`, 'not the 32 that it states'],
  [`/certhash/f01fe01${'00'.repeat(254)}`, 'longer than 256 bytes'],
  ['/garlic64/AAAA', 'at least 386 bytes'],
  [`/certhash/x${CERTHASH}`, 'a multibase prefix'],
  [`/p2p/${ED25519.slice(0, -1)}0`, 'a peer id in base58'],
  [`/p2p/f0001721220${ZEROS}`, 'a peer id in base58 or a CID'],
  [`/memory/${'a'.repeat(4097)}`, 'at most 4096 bytes'],
  ['/ws'.repeat(129), 'at most 128 components'],
  [[{ code: 477, value: 'a' }], 'no value'],
  [[{ code: 6, value: 80 }], 'a string'],
  [[{ code: 400, value: '\ud800' }], 'UTF-8 text'],
])('error %# says what was expected', (input, words) => {
  expect(errorOf(() => multiaddr(input)).message).toContain(words)
})

test.each([
  ['a code that is cut off', '91', 'truncated', 'inside a varint'],
  ['a varint of 9 bytes', `${'80'.repeat(8)}01`, 'invalid-varint', 'at most 8 bytes'],
  ['a 32-byte peer id under another hash', `a503221620${ZEROS}`, 'invalid-value', 'identity or SHA-256'],
  ['DEL in a name', '3602617f', 'invalid-value', 'control characters'],
  ['a million bytes', '06'.repeat(1_000_000), 'too-large', '128 components'],
])('%s is rejected', (_, hex, code, words) => {
  expect(errorOf(() => multiaddr(fromHex(hex)))).toMatchObject({ code, message: expect.stringContaining(words) })
})

test.each([
  ['text', () => new Ip4(['1', '.', '2', '.', '3', '.', '4'])],
  ['16 bytes', () => Ip6.readBytes(new Uint8Array(15))],
  ['a port from 1 to 65535', () => new Onion(`${'a'.repeat(16)}:65536`)],
  ['a path', () => new Unix('')],
])('a class that is used directly requires %s', (words, make) => {
  expect(errorOf(make).message).toContain(words)
})

test('the longest peer id is read from its longest spelling', () => {
  const multihash = Uint8Array.of(0, 0xfd, 1, ...new Uint8Array(253).fill(0xff))
  expect(new P2p(`F01A012${base16.encode(multihash)}`).writeText()).toBe(base58.encode(multihash))
})

test('very long text never reaches a class', () => {
  const readText = vi.spyOn(Service, 'readText')
  const value = 'a'.repeat(32769)
  for (const input of [`/service/${value}`, [{ code: Service.code, value }]]) {
    expect(errorOf(() => Multiaddr.from(input, Registry.standard.with(Service))).code).toBe('too-large')
  }
  expect(readText).not.toHaveBeenCalled()
})

test('a protocol without a value has working methods, although the codecs never call them', () => {
  const flag = Ws.readText('')
  expect([flag, flag.writeText(), flag.writeBytes()]).toStrictEqual([new Ws(), '', new Uint8Array()])
})

test('a class with the same name and another code is another protocol', () => {
  class OtherTcp extends Tcp {
    static code = 0x300001
  }
  expect(multiaddr('/tcp/1').has(OtherTcp)).toBe(false)
})
