import { type Packed, unpack } from '../encodings/packed.js'
import { decodeUtf8 } from '../encodings/utf8.js'
import { Fault, orThrow, quote } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { endpointsOf, type MalformedEntry, type RawEntries } from './endpoints.js'
import { type NodeIds, verifySigner } from './identity.js'
import { joinRlpList, type RlpItem, rlpInteger, rlpString, splitRlpList } from './rlp.js'
import { decodeEnrText, recordFault } from './text.js'

/** The contents of an Ethereum node record (ENR) whose signature is valid. */
export interface NodeRecord {
  /** The libp2p peer id of the record's secp256k1 key, in base58. */
  readonly peerId: string
  /** The node's id in the discovery protocol, as 64 hex digits. */
  readonly nodeId: string
  /** The version of the record. A node increases it with each change. */
  readonly sequence: bigint
  /**
   * Where libp2p can dial the node: IPv4 TCP, IPv4 QUIC, IPv6 TCP, IPv6 QUIC, and then the addresses in Waku's
   * `multiaddrs` entry. Each has the peer id.
   */
  readonly addresses: readonly Multiaddr[]
  /** The UDP endpoints of the discovery protocol, IPv4 first. They have no peer id. */
  readonly discovery: readonly Multiaddr[]
  /** Each key, with the bytes of its value. For a value that is a list, the bytes are its RLP. */
  readonly entries: ReadonlyMap<string, Uint8Array>
}

/** A valid record, and the entries in it that give no endpoint because they are malformed. */
export interface EnrReading {
  readonly record: NodeRecord
  readonly malformed: readonly MalformedEntry[]
}

const SEQUENCE_BYTES = 8

/**
 * Reads an Ethereum node record (ENR, EIP-778) and verifies its signature. It accepts the records that go-ethereum
 * accepts. For any other input, it throws a `MultiaddrError` that names the cause.
 *
 * A malformed IP address or port leaves the record valid, but gives no endpoint.
 *
 * @example
 * ```js
 * import { parseEnr } from 'multiaddr-kit/enr'
 *
 * const text =
 *   'enr:-IS4QAFXeAbBAStsjLnLveruiJSjmf-moeC8V-tWanOpSKbKSeXYxm7uSu0EKZJKzT1RG1RaYLpl6EORtE0k4CsFw4ABgmlkgnY0gmlwhMAAAgGJc2VjcDI1NmsxoQLiavcLstDUUifO3SRAHLQV0zFyyPXKaHDbjSBiRQ3dl4N1ZHCCIyg'
 * const record = parseEnr(text)
 * record.peerId // → '16Uiu2HAmAfWiigRPxQaQisABosKin3hFCMBdV18CJEZpE69hsgY6'
 * record.discovery[0] // → /ip4/192.0.2.1/udp/9000
 * parseEnr(text.slice(0, 100)) // → throws the node record is cut off
 * ```
 */
export function parseEnr(text: string): NodeRecord {
  return orThrow(readEnr(text)).record
}

/** Like `parseEnr`, but returns the error instead of throwing it, and also lists the malformed entries. */
export function readEnr(text: string): EnrReading | Fault {
  const bytes = decodeEnrText(text)
  if (bytes instanceof Fault) return bytes
  const items = splitRlpList(bytes)
  if (!items) return recordFault('is damaged: its items are not canonical RLP')

  const [signature, sequence] = [rlpString(items[0]), rlpInteger(items[1], SEQUENCE_BYTES)]
  if (signature === undefined) return recordFault('does not start with a signature')
  if (sequence === undefined) return recordFault('has no valid sequence number: at most 64 bits, with no leading zero')
  const raw = readEntries(items.slice(2))
  if (raw instanceof Fault) return raw
  const ids = identify(raw, joinRlpList(items.slice(1)), signature)
  if (ids instanceof Fault) return ids

  const { addresses, discovery, malformed } = endpointsOf(raw, ids.peerId)
  const entries = new Map([...raw].map(([key, item]) => [key, unpack(item.isList ? item.encoded : item.content)]))
  return { record: { ...ids, sequence, addresses, discovery, entries }, malformed }
}

function readEntries(items: RlpItem[]): RawEntries | Fault {
  const entries = new Map<string, RlpItem>()
  let previous = ''
  for (let at = 0; at < items.length; at += 2) {
    const [bytes, value] = [rlpString(items[at]), items[at + 1]]
    if (bytes === undefined) return recordFault('has a key that is not a string in canonical RLP')
    const key = decodeUtf8(bytes)
    if (!value) return recordFault(`has no value for its last key, ${quote(key)}`)
    if (entries.has(key)) return recordFault(`has the key ${quote(key)} twice`)
    if (bytes < previous) {
      return recordFault(`has unsorted keys: ${quote(key)} must come before ${quote(decodeUtf8(previous))}`)
    }
    entries.set(key, value)
    previous = bytes
  }
  return entries
}

function identify(entries: RawEntries, content: Packed, signature: Packed): NodeIds | Fault {
  const scheme = rlpString(entries.get('id'))
  if (scheme === undefined) return recordFault('has no "id" entry that names its identity scheme')
  if (scheme !== 'v4') {
    return recordFault(`has the identity scheme ${quote(decodeUtf8(scheme))}, and only "v4" is known`, 'unsupported')
  }
  const key = rlpString(entries.get('secp256k1'))
  if (key === undefined) return recordFault('has no "secp256k1" key, which the identity scheme "v4" needs')
  return verifySigner(key, content, signature)
}
