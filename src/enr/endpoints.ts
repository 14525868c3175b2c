// Turns a record's entries into multiaddrs: those of EIP-778, the consensus layer's QUIC ports, and Waku's list.
import { printIp4, printIp6 } from '../encodings/ip.js'
import { type Packed, uint16At, unpack } from '../encodings/packed.js'
import { Fault, orFault } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { P2pCircuit } from '../protocols/flags.js'
import { Tcp, Udp } from '../protocols/port.js'
import { type RlpItem, rlpInteger, rlpString } from './rlp.js'

/** An entry that should give an endpoint, but is malformed. The record stays valid without that endpoint. */
export interface MalformedEntry {
  /** Such as `tcp` or `ip6`. */
  readonly key: string
  /** A whole clause that names the key, such as `"ip" has 5 bytes, not 4`. */
  readonly reason: string
}

/** What a record's entries say about where its node is. */
export interface RecordEndpoints {
  readonly addresses: Multiaddr[]
  readonly discovery: Multiaddr[]
  readonly malformed: MalformedEntry[]
}

/** A record's values by key. */
export type RawEntries = ReadonlyMap<string, RlpItem>

type Report = (reason: string) => undefined

const IP4 = { key: 'ip', size: 4, print: (bytes: Packed) => `/ip4/${printIp4(bytes, 0)}` }
const IP6 = { key: 'ip6', size: 16, print: (bytes: Packed) => `/ip6/${printIp6(bytes, 0)}` }

// Where a port has two keys, the second is the fallback for a record without the first.
const FAMILIES = [
  { ip: IP4, tcp: ['tcp'], quic: ['quic'], udp: ['udp'] },
  { ip: IP6, tcp: ['tcp6', 'tcp'], quic: ['quic6'], udp: ['udp6', 'udp'] },
]

const WAKU_KEY = 'multiaddrs'
const WAKU_LENGTH_BYTES = 2

/** The endpoints of the node `peerId`, in the order that `NodeRecord` documents. */
export function endpointsOf(entries: RawEntries, peerId: string): RecordEndpoints {
  const malformed: MalformedEntry[] = []
  function read<T>(key: string | undefined, reader: (item: RlpItem, report: Report) => T): T | undefined {
    const item = key === undefined ? undefined : entries.get(key)
    if (key === undefined || item === undefined) return undefined
    const report: Report = (problem) => {
      const reason = `"${key}" ${problem}`
      if (!malformed.some((entry) => entry.reason === reason)) malformed.push({ key, reason })
    }
    return item.isList ? report('holds a list, not bytes') : reader(item, report)
  }

  const addresses: Multiaddr[] = []
  const discovery: Multiaddr[] = []
  for (const family of FAMILIES) {
    const host = read(family.ip.key, (item, report) => readHost(item, family.ip, report))
    const [tcp, quic, udp] = [family.tcp, family.quic, family.udp].map((keys) => {
      const key = keys.find((each) => entries.has(each))
      return read(key, readPort)
    })
    if (host && tcp) addresses.push(Multiaddr.from(`${host}/tcp/${tcp}/p2p/${peerId}`))
    if (host && quic) addresses.push(Multiaddr.from(`${host}/udp/${quic}/quic-v1/p2p/${peerId}`))
    if (host && udp) discovery.push(Multiaddr.from(`${host}/udp/${udp}`))
  }
  addresses.push(...(read(WAKU_KEY, (item, report) => readWakuList(item.content, peerId, report)) ?? []))
  return { addresses, discovery, malformed }
}

function readHost({ content }: RlpItem, { size, print }: typeof IP4, report: Report): string | undefined {
  return content.length === size ? print(content) : report(`has ${content.length} bytes, not ${size}`)
}

function readPort(item: RlpItem, report: Report): bigint | undefined {
  const port = rlpInteger(item, 2)
  if (port !== undefined) return port
  if (item.content.startsWith('\0')) return report('has a leading zero byte, so go-ethereum ignores it')
  return report(rlpString(item) === undefined ? 'is not canonical RLP' : 'is larger than 65535')
}

/** Waku's list is binary multiaddrs, each after its length in two bytes. */
function readWakuList(list: Packed, peerId: string, report: Report): Multiaddr[] {
  const addresses: Multiaddr[] = []
  for (let at = 0; at < list.length; ) {
    const start = at + WAKU_LENGTH_BYTES
    at = start + uint16At(list, at)
    if (at > list.length) {
      report('is cut off')
      break
    }
    const address = readWakuAddress(list.slice(start, at), peerId, report)
    if (address) addresses.push(address)
  }
  return addresses
}

function readWakuAddress(bytes: Packed, peerId: string, report: Report): Multiaddr | undefined {
  if (bytes === '') return report('has an empty address')
  // Adding the peer id can fail too, by exceeding the limit on components.
  const address = orFault(() => addressOfNode(Multiaddr.from(unpack(bytes)), peerId))
  if (address instanceof Fault) return report(`has an invalid address: ${address.reason}`)
  if (address.peerId !== peerId) return report(`has an address of another peer, ${address.peerId}`)
  return (address.first(Tcp) ?? address.first(Udp))?.port === 0 ? undefined : address
}

/** To save space, Waku leaves out the node's own id, and writes a relayed address as that of the relay alone. */
function addressOfNode(written: Multiaddr, peerId: string): Multiaddr {
  if (written.peerId === undefined) return written.encapsulate(`/p2p/${peerId}`)
  const isRelay = written.peerId !== peerId && !written.has(P2pCircuit)
  return isRelay ? written.encapsulate(`/p2p-circuit/p2p/${peerId}`) : written
}
