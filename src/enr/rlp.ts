// Splits RLP one level deep, as go-ethereum does. @ethereumjs/rlp decodes all levels at once, so it refuses a record
// for a flaw inside a value that go-ethereum accepts. It also loses the exact bytes that were signed.
import type { Packed } from '../encodings/packed.js'

// The first byte of an item is one of these plus a short length, or plus 55 and the size of a long length.
const STRING = 0x80
const LIST = 0xc0
const MAX_SHORT_LENGTH = 55

/** Where an item's content lies. Its `end` may be past the end of the bytes. */
interface RlpHeader {
  readonly isList: boolean
  readonly contentStart: number
  readonly end: number
}

/** A string or a list. */
export interface RlpItem {
  readonly isList: boolean
  /** With the header. */
  readonly encoded: Packed
  /** Without the header. */
  readonly content: Packed
}

const bigEndian = (bytes: Packed): bigint =>
  [...bytes].reduce((value, byte) => (value << 8n) | BigInt(byte.charCodeAt(0)), 0n)

/** The header of the item that starts at `start`, or why there is none. */
export function readRlpHeader(bytes: Packed, start: number): RlpHeader | 'truncated' | 'not-canonical' {
  if (start >= bytes.length) return 'truncated'
  const first = bytes.charCodeAt(start)
  if (first < STRING) return { isList: false, contentStart: start, end: start + 1 }
  const isList = first >= LIST
  const size = first - (isList ? LIST : STRING)
  if (size <= MAX_SHORT_LENGTH) return { isList, contentStart: start + 1, end: start + 1 + size }

  const contentStart = start + 1 + size - MAX_SHORT_LENGTH
  if (contentStart > bytes.length) return 'truncated'
  const length = Number(bigEndian(bytes.slice(start + 1, contentStart)))
  if (length <= MAX_SHORT_LENGTH || bytes[start + 1] === '\0') return 'not-canonical'
  return { isList, contentStart, end: contentStart + length }
}

/** The items of a list. Undefined unless `bytes` is exactly one list, and each item's header is valid. */
export function splitRlpList(bytes: Packed): RlpItem[] | undefined {
  const list = readRlpHeader(bytes, 0)
  if (typeof list === 'string' || !list.isList || list.end !== bytes.length) return undefined
  const items: RlpItem[] = []
  for (let start = list.contentStart; start < list.end; ) {
    const header = readRlpHeader(bytes, start)
    if (typeof header === 'string' || header.end > list.end) return undefined
    const { isList, contentStart, end } = header
    items.push({ isList, encoded: bytes.slice(start, end), content: bytes.slice(contentStart, end) })
    start = end
  }
  return items
}

/** The list of these items. Together they must have fewer than 65,536 bytes. */
export function joinRlpList(items: readonly RlpItem[]): Packed {
  const content = items.map(({ encoded }) => encoded).join('')
  const { length } = content
  if (length <= MAX_SHORT_LENGTH) return String.fromCharCode(LIST + length) + content
  const lengthBytes = length > 0xff ? [length >> 8, length & 0xff] : [length]
  return String.fromCharCode(LIST + MAX_SHORT_LENGTH + lengthBytes.length, ...lengthBytes) + content
}

/** The bytes of a string. Undefined for a list, and for a single low byte with a header, which is not canonical. */
export function rlpString(item: RlpItem | undefined): Packed | undefined {
  if (item === undefined || item.isList) return undefined
  const hasNeedlessHeader = item.encoded.length === 2 && item.content.charCodeAt(0) < STRING
  return hasNeedlessHeader ? undefined : item.content
}

/** An unsigned integer. Undefined if it has a leading zero or more than `maxBytes`. */
export function rlpInteger(item: RlpItem | undefined, maxBytes: number): bigint | undefined {
  const bytes = rlpString(item)
  return bytes === undefined || bytes.length > maxBytes || bytes.startsWith('\0') ? undefined : bigEndian(bytes)
}
