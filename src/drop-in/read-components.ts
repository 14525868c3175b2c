import { spanAt } from '../codec/binary.js'
import { type ComponentInput, isProtocolInstance, packComponent, readRecords } from '../codec/components.js'
import { isBytes, unpack } from '../encodings/packed.js'
import { Fault } from '../errors.js'
import type { Entry } from '../protocols/entry.js'
import type { Registry } from '../protocols/registry.js'
import { readOneComponent } from './read-bytes.js'
import { type ParsedAddress, readingOf, readValue } from './reading.js'
import { holdsBytes } from './stand-ins.js'
import { decodeAnyText } from './utf8.js'

/** Reads a component as version 13 does, except that a changed `value` overrides stale `bytes`. */
export function readAnyComponent(component: ComponentInput, registry: Registry): ParsedAddress | Fault {
  const entry = isProtocolInstance(component) ? undefined : registry.entryByCode(component?.code)
  if (entry && entry.size !== 0) {
    const { value, bytes } = component as { value?: unknown; bytes?: unknown }
    const packed = isBytes(bytes) && readOneComponent(bytes, entry, registry)
    const reading = packed && readingOf(packed, registry)
    if (reading && (holdsBytes(reading.packed) || isValueOf(reading, value, registry))) return reading
    if (typeof value === 'string' && value !== '') return readDecoded(entry, value)
  }
  const packed = packComponent(component, registry)
  return packed instanceof Fault ? packed : readingOf(packed, registry)
}

function readDecoded(entry: Entry, value: string): ParsedAddress | Fault {
  const reading = readValue(entry, value, true)
  return reading instanceof Fault ? reading.at(undefined, entry.prefix) : reading
}

/** Whether `value` is absent, or equals what this package or version 13 decodes from the component's bytes. */
function isValueOf({ packed, text }: ParsedAddress, value: unknown, registry: Registry): boolean {
  if (value === undefined || value === readRecords(packed, registry, text)[0]?.value) return true
  const bytes = unpack(packed, spanAt(packed, 0, registry).valueStart)
  return value === decodeAnyText(bytes)
}
