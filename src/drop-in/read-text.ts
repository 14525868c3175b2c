import { withHintAfterPath } from '../codec/path-hint.js'
import { parseText } from '../codec/text.js'
import { BASE16, decode } from '../encodings/bases.js'
import { unpack } from '../encodings/packed.js'
import { Fault } from '../errors.js'
import { type Registry, unknownProtocol } from '../protocols/registry.js'
import { readOneComponent } from './read-bytes.js'
import { joined, type ParsedAddress, readingOf, readValue } from './reading.js'
import { holdsBytes, MALFORMED } from './stand-ins.js'

/** Reads text as version 13 does, without limits. Also reads the text of a stand-in. */
export function readAnyText(text: string, registry: Registry): ParsedAddress | Fault {
  const strict = parseText(text, registry)
  const isInvalid = strict instanceof Fault
  if (!isInvalid && strict.canonicalText) return { packed: strict.packed, text }
  if (!text.startsWith('/') || registry.hasRestTaker) return isInvalid ? strict : readingOf(strict.packed, registry)
  return readSegments(text, registry)
}

function readSegments(text: string, registry: Registry): ParsedAddress | Fault {
  // Version 13 collapses the first run of slashes, even between a name and its value.
  const firstGap = text.indexOf('//')
  const segments = text.matchAll(/[^/]+/g)
  const readings: ParsedAddress[] = []
  const withHint = (fault: Fault): Fault => withHintAfterPath(fault, joined(readings).packed, registry)
  for (const { 0: name, index } of segments) {
    const entry = registry.entryByName(name)
    if (entry?.size === 0) {
      readings.push({ packed: entry.packedCode, text: entry.label })
      continue
    }
    const nameEnd = index + name.length
    const next = segments.next().value
    const value = next && (next.index === nameEnd + 1 || nameEnd === firstGap) ? next[0] : ''
    if (entry && !value) {
      return withHint(new Fault('missing-value', 'expected a value, found none').at(index, entry.prefix))
    }
    const reading = entry ? readValue(entry, value, false) : readStandIn(name, value, registry)
    if (!reading) return withHint(unknownProtocol(name).at(index))
    if (reading instanceof Fault) return withHint(reading.at(next?.index, entry?.prefix))
    readings.push(reading)
  }
  return joined(readings)
}

/** libp2p forwards addresses as text, so a stand-in's text must parse back to the same malformed bytes, and to no others. */
function readStandIn(name: string, hex: string, registry: Registry): ParsedAddress | undefined {
  const entry = name.endsWith(MALFORMED) ? registry.entryByName(name.slice(0, -MALFORMED.length)) : undefined
  const bytes = entry && decode(BASE16, hex)
  const packed = bytes && readOneComponent(unpack(bytes), entry, registry)
  return packed && holdsBytes(packed) ? readingOf(packed, registry) : undefined
}
