import type { Packed } from '../encodings/packed.js'
import { locate, refuse } from '../errors.js'
import { classOf, decodedValue, isSameProtocol, type Protocol } from '../protocols/contract.js'
import type { Entry, Registry } from '../protocols/registry.js'
import { checkAddress, checkCount, MAX_COMPONENTS, spansOf } from './binary.js'
import { printValue } from './text.js'
import { checkTextLength, frame, readValue, writeValue } from './value.js'

/** A component as plain data. */
export interface Component {
  code: number
  name: string
  /** The decoded value, absent for a protocol that has none. That of `http-path` starts with `/`. */
  value?: string
  /** Never set and never read. It is here so that code written for @multiformats/multiaddr compiles. */
  bytes?: Uint8Array<ArrayBuffer>
}

/** A component as input: an instance of a protocol class, or data of which only `code` and `value` count. */
export type ComponentInput = Protocol | { code: number; value?: string | undefined; name?: string; bytes?: Uint8Array }

export function readInstances(packed: Packed, registry: Registry): Protocol[] {
  return spansOf(packed, registry).map(({ entry, valueStart, end }) => readValue(entry, packed.slice(valueStart, end)))
}

export function readRecords(packed: Packed, registry: Registry): Component[] {
  return spansOf(packed, registry).map(({ entry, valueStart, end }) => {
    const { code, prefix: name } = entry
    if (entry.size === 0) return { code, name }
    const value = entry.protocol.readValue
      ? decodedValue(readValue(entry, packed.slice(valueStart, end)))
      : printValue(entry, packed, valueStart, end)
    return { code, name, value }
  })
}

export function packComponents(components: readonly ComponentInput[], registry: Registry): Packed {
  checkCount(components.length)
  let packed = ''
  for (const component of components) packed += packComponent(component, registry)
  return checkJoined(packed, registry)
}

/** Checks components that are each valid for what only their sequence can break. */
export function checkJoined(packed: Packed, registry: Registry): Packed {
  // A component takes at least a byte, so a short address cannot have too many.
  return packed.length > MAX_COMPONENTS || registry.hasRestTaker ? checkAddress(packed, registry) : packed
}

function packComponent(component: ComponentInput, registry: Registry): Packed {
  const isInstance = typeof (component as Protocol)?.writeBytes === 'function'
  const { code, value } = ((isInstance ? classOf(component as Protocol) : component) ?? {}) as Component
  if (typeof code !== 'number') refuse('components', component, 'invalid-input')
  const entry = registry.entry(code)
  try {
    return frame(entry, isInstance ? carryOver(entry, component as Protocol) : packDecoded(entry, value))
  } catch (error) {
    throw locate(error, undefined, entry.prefix)
  }
}

function packDecoded(entry: Entry, value: unknown): Packed {
  const isEmpty = (value ?? '') === ''
  if (entry.size === 0) return isEmpty ? '' : refuse('no value', value)
  if (isEmpty) refuse('a value', value, 'missing-value')
  if (typeof value !== 'string') refuse('a string', value)
  const { protocol, shortcut } = entry
  checkTextLength(value)
  return (
    shortcut?.pack(value, 0, value.length) ?? writeValue(entry, protocol.readValue?.(value) ?? protocol.readText(value))
  )
}

/** The value of an instance, whose class may be another registry's class for the same protocol. */
function carryOver(entry: Entry, component: Protocol): Packed {
  const protocol = classOf(component)
  if (protocol === entry.protocol && entry.size !== 0) return writeValue(entry, component)
  if (!isSameProtocol(protocol, entry.protocol)) refuse('a known protocol', protocol.prefix, 'unknown-protocol')
  const meaning = protocol.size === 0 ? '' : decodedValue(component)
  const value = packDecoded(entry, meaning)
  const isKept = value === '' || decodedValue(readValue(entry, value)) === meaning
  return isKept ? value : refuse('a value that is kept as it is', meaning)
}
