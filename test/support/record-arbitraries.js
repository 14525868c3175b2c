// Generators of node records: valid ones, and ones with a fault before or after signing.
import fc from 'fast-check'
import {
  encodeList,
  makeRecord,
  rawRlp,
  recordBytes,
  recordItems,
  recordText,
  secretKeyOf,
  signedRecord,
  signItems,
  wakuList,
  withHighS,
} from './records.js'

const bytes = (minLength, maxLength = minLength) => fc.uint8Array({ minLength, maxLength, size: 'max' })
const index = fc.nat(9999)
const port = fc.oneof(fc.integer({ min: 0, max: 65535 }), fc.constantFrom(0, 1, 127, 128, 255, 256, 9000))

const WAKU_ADDRESSES = ['/dns4/example.com/tcp/443/wss', '/ip4/192.0.2.7/tcp/80/ws']

/** The arguments of `makeRecord` for a valid record. With every entry, it is still under 300 bytes. */
export const recordFields = fc.tuple(
  fc.record(
    {
      ip: bytes(4),
      ip6: bytes(16),
      ...Object.fromEntries(['tcp', 'tcp6', 'udp', 'udp6', 'quic', 'quic6'].map((key) => [key, port])),
      eth: fc.tuple(fc.tuple(bytes(4), fc.nat())),
      multiaddrs: fc.subarray(WAKU_ADDRESSES).map((addresses) => wakuList(...addresses)),
    },
    { requiredKeys: [] },
  ),
  fc.record({ sequence: fc.bigInt(0n, 2n ** 64n - 1n), secretKey: fc.nat(999).map(secretKeyOf) }),
)

export const validRecord = recordFields.map((fields) => makeRecord(...fields))

// Needless headers, lengths in the long form, leading zeros, lengths that are too large, and faults inside a list.
const ODD_RLP = [
  ...['00', '80', 'c0', '8100', '8105', '817f', '8180', '820050', '820000', '83010000', 'b80105', 'b8022328', 'f800'],
  ...['b90002ffff', 'b8', 'bf', 'ff', '85ff', 'c5', 'c28105', 'c1b8', 'c3c2c1', 'c3827634', '827635', '8400000000'],
  ...['88ffffffffffffffff', '89010000000000000000', 'bfffffffffffffffff', `b837${'01'.repeat(55)}`],
]
const KEYS = ['', 'a', 'id', 'ip', 'ip6', 'multiaddrs', 'quic', 'secp256k1', 'tcp', 'tcp6', 'udp', 'udp6', 'z', 'é']

const anyValue = fc.oneof(
  { arbitrary: fc.constantFrom(...ODD_RLP).map(rawRlp), weight: 3 },
  bytes(0, 5),
  bytes(15, 17),
  bytes(32).map((x) => Uint8Array.of(2, ...x)),
  bytes(50, 190),
  fc.array(bytes(0, 3), { maxLength: 3 }),
  bytes(1, 4).map((raw) => ({ raw })),
)
const anyItem = fc.oneof(anyValue, fc.constantFrom(...KEYS))

/** Functions that replace, insert or remove a few elements of an array. */
const splices = (element) =>
  fc.tuple(index, fc.nat(2), fc.array(element, { maxLength: 2 })).map(
    ([at, count, added]) =>
      (list) =>
        list.toSpliced(at % (list.length + 1), count, ...added),
  )

const flipBit = (original, bit) =>
  original.map((byte, at) => (at === (bit >> 3) % original.length ? byte ^ (1 << (bit & 7)) : byte))

/** Signed with one odd entry. Many of these are valid. */
const withOddEntry = fc
  .tuple(recordFields, fc.constantFrom(...KEYS), anyValue)
  .map(([[entries, options], key, value]) => makeRecord({ ...entries, [key]: value }, options))

const editedBeforeSigning = fc
  .tuple(recordFields, splices(anyItem))
  .map(([[entries, options], edit]) => signedRecord(edit(recordItems(entries, options)), options.secretKey))

/** Signed with a size of about 300 bytes. */
const nearTheLimit = fc
  .tuple(fc.integer({ min: 168, max: 184 }), fc.nat(999).map(secretKeyOf))
  .map(([size, secretKey]) => makeRecord({ z: new Uint8Array(size) }, { secretKey }))

const signatureEdit = fc.constantFrom(
  withHighS,
  (signature) => signature.subarray(1),
  (signature) => Uint8Array.of(...signature, 0),
  (signature) => signature.slice().fill(0, 32),
  (signature) => signature.slice().fill(0, 0, 32),
  (signature) => signature.slice().fill(0xff, 0, 32),
  (signature) => [signature],
)

const withBadSignature = fc.tuple(recordFields, signatureEdit).map(([[entries, options], edit]) => {
  const items = recordItems(entries, options)
  return recordText(encodeList([edit(signItems(items, options.secretKey)), ...items]))
})

export const withFlippedBit = fc
  .tuple(validRecord, index)
  .map(([text, bit]) => recordText(flipBit(recordBytes(text), bit)))

const withEditedBytes = fc
  .tuple(validRecord, splices(fc.nat(255)))
  .map(([text, edit]) => recordText(edit([...recordBytes(text)])))

const character = fc.constantFrom(...'AQgwB_-=+/ \t\r\n.:"é\0')

const withEditedText = fc.tuple(validRecord, splices(character)).map(([text, edit]) => edit([...text]).join(''))

const withEditedEnd = fc
  .tuple(validRecord, fc.nat(2), fc.string({ unit: character, maxLength: 2 }))
  .map(([text, removed, added]) => text.slice(0, text.length - removed) + added)

/** Text that is a record, or close to one. */
export const mutatedRecord = fc.oneof(
  { arbitrary: withOddEntry, weight: 4 },
  { arbitrary: editedBeforeSigning, weight: 3 },
  nearTheLimit,
  withBadSignature,
  withFlippedBit,
  withEditedBytes,
  withEditedText,
  withEditedEnd,
)
