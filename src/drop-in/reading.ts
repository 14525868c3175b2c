import { frame } from '../codec/binary.js'
import { printText } from '../codec/text.js'
import type { Packed } from '../encodings/packed.js'
import { Fault } from '../errors.js'
import { isSameProtocol } from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { IpCidr } from '../protocols/ip.js'
import { Onion, Onion3 } from '../protocols/onion.js'
import { P2p } from '../protocols/peer.js'
import type { Registry } from '../protocols/registry.js'
import { Certhash } from '../protocols/tls.js'
import { isBuiltIn } from './classes.js'
import { isWellFormed } from './read-bytes.js'
import { holdText } from './stand-ins.js'

/** An address, or some of its components, in its stored form and as text. */
export interface ParsedAddress {
  readonly packed: Packed
  readonly text: string
}

export const readingOf = (packed: Packed, registry: Registry): ParsedAddress => ({
  packed,
  text: printText(packed, registry),
})

export function joined(readings: readonly ParsedAddress[]): ParsedAddress {
  return {
    packed: readings.map(({ packed }) => packed).join(''),
    text: readings.map(({ text }) => text).join('') || '/',
  }
}

// Version 13 does not validate or normalise these values. It parses them only when it is asked for bytes.
const KEPT_AS_WRITTEN = [P2p, Certhash, Onion, Onion3, IpCidr]

/** Reads one component's value: from an address's text or, if `isDecoded`, from a `Component` object. */
export function readValue(entry: Entry, value: string, isDecoded: boolean): ParsedAddress | Fault {
  const bytes = isDecoded ? entry.parseDecoded(value) : entry.parse(value, 0, value.length)
  const isKept = KEPT_AS_WRITTEN.some((each) => isSameProtocol(entry, each)) && isBuiltIn(entry.protocol)
  if (isKept && !value.includes('/')) {
    const hasNoBytes = bytes instanceof Fault || !isWellFormed(entry, bytes)
    return { packed: hasNoBytes ? holdText(entry, value) : frame(entry, bytes), text: entry.label + value }
  }
  if (bytes instanceof Fault) return bytes
  return { packed: frame(entry, bytes), text: entry.label + entry.print(bytes, 0, bytes.length) }
}
