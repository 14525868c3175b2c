import { decode, encodingLength } from 'uint8-varint'
import { frame, parseBytes } from '../codec/binary.js'
import { type Packed, pack } from '../encodings/packed.js'
import { Fault, orFault } from '../errors.js'
import { isSameProtocol, V } from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { MAX_VALUE_BYTES } from '../protocols/kind.js'
import { P2p } from '../protocols/peer.js'
import type { Registry } from '../protocols/registry.js'
import { isBuiltIn } from './classes.js'
import { holdBytes } from './stand-ins.js'

/** Reads whatever bytes version 13 reads, in one pass and without limits. */
export function readAnyBytes(bytes: Uint8Array, registry: Registry): Packed | Fault {
  const strict = parseBytes(bytes, registry)
  // Version 13 has no protocol that takes the rest.
  if (!(strict instanceof Fault) || registry.hasRestTaker) return strict
  let packed = ''
  for (let at = 0; at < bytes.length; ) {
    const component = componentAt(bytes, at, registry)
    if (!component) return faultAt(bytes, at, registry) ?? strict
    packed += component.packed
    at = component.end
  }
  return packed
}

/** The stored form of these bytes, if they are exactly one component of this protocol. */
export function readOneComponent(bytes: Uint8Array, entry: Entry, registry: Registry): Packed | undefined {
  const component = componentAt(bytes, 0, registry)
  return component?.entry === entry && component.end >= bytes.length ? component.packed : undefined
}

function faultAt(bytes: Uint8Array, at: number, registry: Registry): Fault | undefined {
  const rest = parseBytes(bytes.subarray(at), registry)
  return rest instanceof Fault ? rest.at(at, rest.details.protocol) : undefined
}

interface Varint {
  readonly value: number
  /** Where the minimal varint for this value would end. Version 13 continues from there, even if the varint is padded. */
  readonly end: number
  readonly isPadded: boolean
}

export function varintIn(bytes: Uint8Array, start: number): Varint | undefined {
  try {
    const value = decode(bytes, start)
    const end = start + encodingLength(value)
    return { value, end, isPadded: (bytes[end - 1] as number) >= 0x80 }
  } catch {
    return undefined
  }
}

interface ReadComponent {
  readonly entry: Entry
  readonly packed: Packed
  /** Beyond the end of the input if the component is truncated. */
  readonly end: number
}

function componentAt(bytes: Uint8Array, start: number, registry: Registry): ReadComponent | undefined {
  const code = varintIn(bytes, start)
  const entry = code && registry.entryByCode(code.value)
  if (!entry) return undefined
  if (entry.size === 0) return code.isPadded ? undefined : { entry, packed: entry.packedCode, end: code.end }

  const size = entry.size === V ? varintIn(bytes, code.end) : { value: entry.size, end: code.end, isPadded: false }
  if (!size?.value) return undefined
  const end = size.end + size.value
  const value = bytes.subarray(size.end, end)
  const packed = pack(value)
  const isWellFramed = !code.isPadded && !size.isPadded && packed.length === size.value
  if (isWellFramed && isWellFormed(entry, packed)) return { entry, packed: frame(entry, packed), end }
  return isTolerated(entry, value, end > bytes.length)
    ? { entry, packed: holdBytes(entry, pack(bytes.subarray(start, end))), end }
    : undefined
}

/** Whether a value can be stored without a stand-in. The format's length limit does not apply. */
export function isWellFormed(entry: Entry, value: Packed): boolean {
  // Base58 takes quadratic time to print.
  if (isSameProtocol(entry, P2p) && value.length > MAX_VALUE_BYTES) return false
  const fits = entry.size === V ? value !== '' : value.length === entry.size
  return fits && !entry.check(value, 0, value.length)
}

/** Version 13 rejects only a truncated IP address, and a value on which a user's codec throws. */
function isTolerated(entry: Entry, value: Uint8Array, isTruncated: boolean): boolean {
  if (isTruncated && isBuiltIn(entry.protocol)) return !isSameProtocol(entry, Ip4) && !isSameProtocol(entry, Ip6)
  return !(orFault(() => entry.protocol.readBytes(value)) instanceof Fault)
}
