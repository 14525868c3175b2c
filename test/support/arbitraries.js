import { base32nopad, base58, base64, base64urlnopad } from '@scure/base'
import fc from 'fast-check'
import { encode as varint } from 'uint8-varint'

// Generators of decoded values. They encode with other libraries, never with the code under test.

const bytes = (minLength, maxLength = minLength) => fc.uint8Array({ minLength, maxLength })
const decimal = (max, min = 0) => fc.integer({ min, max }).map(String)
const base32 = (data) => base32nopad.encode(data).toLowerCase()
const multihash = (code, digest) => Uint8Array.of(...varint(code), ...varint(digest.length), ...digest)
const words = (excluded) =>
  fc
    .string({
      unit: fc.oneof(
        fc.string({ unit: 'grapheme-ascii', minLength: 1, maxLength: 1 }),
        fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
      ),
      minLength: 1,
    })
    .map((text) => text.replace(excluded, '') || 'x')

const segment = words(/[\p{Cc}/]/gu)
const hostname = fc.oneof(fc.domain(), words(/[\p{Cc}/ ]/gu))
const port = decimal(65535)
const onion = (size) => fc.tuple(bytes(size), decimal(65535, 1)).map(([name, number]) => `${base32(name)}:${number}`)

export const ip4 = bytes(4).map((parts) => parts.join('.'))
export const ip6 = fc.oneof(
  fc
    .array(fc.oneof(fc.constant(0), fc.nat(0xffff)), { minLength: 8, maxLength: 8 })
    .map((groups) => groups.map((group) => group.toString(16)).join(':')),
  ip4.map((address) => `::ffff:${address}`),
)
const peerId = fc
  .oneof(
    bytes(32).map((digest) => multihash(0x12, digest)),
    bytes(32).map((key) => multihash(0, Uint8Array.of(8, 1, 18, 32, ...key))),
    fc.uint8Array({ maxLength: 253, size: 'max' }).map((digest) => multihash(0, digest)),
    bytes(0, 50).map((digest) => multihash(0, digest)),
  )
  .map(base58.encode)
export const path = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.string({ unit: fc.constantFrom('/', '%', '2F', '+', ' ', '.', 'tcp', '\0', '\udcff', '\ufeff'), minLength: 1 }),
)

/** A generator for each protocol that has a value. */
export const VALUES = {
  ip4,
  ip6,
  ip6zone: segment,
  ipcidr: decimal(255),
  tcp: port,
  udp: port,
  dccp: port,
  sctp: port,
  dns: hostname,
  dns4: hostname,
  dns6: hostname,
  dnsaddr: hostname,
  sni: hostname,
  unix: path,
  'http-path': path.map((value) => `/${value}`),
  p2p: peerId,
  certhash: fc
    .oneof(fc.tuple(fc.constant(0x12), bytes(32)), fc.tuple(fc.nat(), bytes(0, 200)))
    .map((parts) => `u${base64urlnopad.encode(multihash(...parts))}`),
  ech: bytes(1, 200).map((config) => `u${base64urlnopad.encode(config)}`),
  onion: onion(10),
  onion3: onion(35),
  garlic64: bytes(386, 392).map((data) => base64.encode(data).replaceAll('+', '-').replaceAll('/', '~')),
  garlic32: fc.oneof(bytes(32), bytes(35, 45)).map(base32),
  memory: segment,
}

const uint64 = fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }).map(String)

const DIALECT_VALUES = {
  go: {
    memory: uint64,
    unix: fc
      .array(fc.oneof(segment, fc.constant('')), { maxLength: 3 })
      .chain((folders) => segment.map((file) => ['', ...folders, file].join('/'))),
  },
  rust: { memory: uint64, unix: segment, 'x-parity-ws': path, 'x-parity-wss': path },
  'rooted-unix': {
    unix: fc.oneof(
      fc.constant('/'),
      path.map((value) => `/${value}`),
    ),
  },
}

export const valuesFor = (dialect) => ({ ...VALUES, ...DIALECT_VALUES[dialect] })

/** Lists of `{ code, value }` that are addresses in `registry`. */
export function componentsIn(registry, values, constraints = {}) {
  const component = ({ code, prefix, size }) =>
    size ? fc.record({ code: fc.constant(code), value: values[prefix] }) : fc.constant({ code })
  return fc.array(fc.oneof(...[...registry].map(component)), { maxLength: 6, ...constraints }).map((list) => {
    const last = list.findIndex(({ code }) => registry.get(code).takesRest)
    return last < 0 ? list : list.slice(0, last + 1)
  })
}

/** Up to three insertions, deletions or replacements, for `withEdits`. */
export const editsOf = (item) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(item, { maxLength: 2 })), { minLength: 1, maxLength: 3 })

export function withEdits(original, edits) {
  const items = [...original]
  for (const [at, removed, inserted] of edits) items.splice(at % (items.length + 1), removed, ...inserted)
  return items
}

/** Generates the characters or bytes of a value from `source`, with a few edits. */
export const mutated = (source, item) =>
  fc.tuple(source, editsOf(item)).map(([original, edits]) => withEdits(original, edits))

export const awkwardCharacter = fc.constantFrom(...'//%:.0019afAF=+ ,"[]\n\0é\u200b\u201c', '\ud800', '\udc80')
