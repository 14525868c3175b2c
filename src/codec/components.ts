import { type Packed, unpack } from '../encodings/packed.js'
import { expected, Fault, orFault } from '../errors.js'
import {
  classOf,
  decodedValue,
  fromDecodedValue,
  inheritsFrom,
  isSameProtocol,
  type Protocol,
  type ProtocolClass,
} from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { checkLength, checkTextLength } from '../protocols/kind.js'
import { type Registry, unknownProtocol } from '../protocols/registry.js'
import { standardProtocols } from '../protocols/standard.js'
import { type ComponentSpan, checkCount, checkJoined, frame, spanAt, spansOf } from './binary.js'
import { segmentEnd } from './text.js'

/** A component as a plain object, as `getComponents` returns it. */
export interface Component {
  /** The protocol's multicodec code. */
  code: number
  /** The protocol's name. */
  name: string
  /** The decoded value. It is absent for a protocol without a value. The value of `http-path` starts with `/`. */
  value?: string
  /** The whole component's bytes. Only the drop-in sets and reads this property, as `@multiformats/multiaddr` does. */
  bytes?: Uint8Array<ArrayBuffer>
}

/** A component as input: an instance of a protocol class, or an object of which only `code` and `value` are read. */
export type ComponentInput = Protocol | { code: number; value?: string | undefined; name?: string; bytes?: Uint8Array }

/**
 * A component as a new instance of its registry's class, or of `requested`, another class for the same protocol.
 * A standard class, or a base of the registry's class, only names the protocol and does not change the result.
 */
export function instanceAt(packed: Packed, span: ComponentSpan, requested = span.entry.protocol): Protocol {
  const { entry, valueStart, end } = span
  if (inheritsFrom(entry.protocol, requested) || standardProtocols.includes(requested)) {
    return entry.instantiate(entry.protocol, packed, valueStart, end)
  }
  const instance = orFault(() => readAs(requested, packed, span))
  if (instance instanceof Fault) throw instance.at(undefined, entry.prefix).toError()
  return instance
}

/** Two classes may spell a value differently in text or in bytes, so this passes the form that they share. */
function readAs(protocol: ProtocolClass, packed: Packed, span: ComponentSpan): Protocol {
  const { entry, valueStart, end } = span
  const sharesBytes = protocol.readBytes === entry.protocol.readBytes && protocol.size === entry.size
  if (sharesBytes) return protocol.readBytes(unpack(packed, valueStart, end))
  return fromDecodedValue(protocol, decodedValue(instanceAt(packed, span)))
}

/** The components as plain objects. If the canonical `text` is known, most values are sliced from it, not printed. */
export function readRecords(packed: Packed, registry: Registry, text: string | undefined): Component[] {
  const records: Component[] = []
  let textAt = 0
  for (let at = 0; at < packed.length; ) {
    const { entry, valueStart, end } = spanAt(packed, at, registry)
    const { code, prefix: name } = entry
    at = end
    textAt += entry.label.length
    if (entry.size === 0) {
      records.push({ code, name })
      continue
    }
    const written = text?.slice(textAt, entry.takesRest ? text.length : segmentEnd(text, textAt))
    textAt += written?.length ?? 0
    const value = entry.printDecoded?.(packed, valueStart, end) ?? written ?? entry.print(packed, valueStart, end)
    records.push({ code, name, value })
  }
  return records
}

export function packComponents(components: readonly ComponentInput[], registry: Registry): Packed | Fault {
  const tooMany = checkCount(components.length)
  if (tooMany) return tooMany
  let packed = ''
  for (const component of components) {
    const framed = packComponent(component, registry)
    if (framed instanceof Fault) return framed
    packed += framed
  }
  return checkJoined(packed, registry) ?? packed
}

export function isProtocolInstance(component: unknown): component is Protocol {
  return typeof (component as Protocol | undefined)?.writeBytes === 'function'
}

export function packComponent(component: ComponentInput, registry: Registry): Packed | Fault {
  const isInstance = isProtocolInstance(component)
  const code = isInstance ? classOf(component)?.code : component?.code
  if (typeof code !== 'number') return expected('components', component, 'invalid-input')
  const entry = registry.entryByCode(code)
  if (!entry) return unknownProtocol(code)
  const value = isInstance ? orFault(() => packInstance(entry, component)) : packDecoded(entry, component.value)
  return value instanceof Fault ? value.at(undefined, entry.prefix) : frame(entry, value)
}

export function packDecoded(entry: Entry, value: unknown): Packed | Fault {
  const isAbsent = value === undefined || value === null || value === ''
  if (entry.size === 0) return isAbsent ? '' : expected('no value', value)
  if (isAbsent) return expected('a value', value, 'missing-value')
  if (typeof value !== 'string') return expected('a string', value)
  const packed = checkTextLength(value.length) ?? entry.parseDecoded(value)
  if (packed instanceof Fault) return packed
  return checkLength(packed.length, entry.size) ?? packed
}

function packInstance(entry: Entry, component: Protocol): Packed | Fault {
  const protocol = classOf(component)
  if (protocol === entry.protocol && entry.size !== 0) return entry.packInstance(component)
  return convertValue(component, entry)
}

/** Converts an instance of another class for the same protocol to `entry`'s bytes, by its decoded value. */
function convertValue(component: Protocol, entry: Entry): Packed | Fault {
  const source = classOf(component)
  if (!isSameProtocol(entry, source)) return unknownProtocol(source.prefix)
  const meaning = source.size === 0 ? '' : decodedValue(component)
  const value = packDecoded(entry, meaning)
  if (value instanceof Fault || value === '') return value

  const print = entry.printDecoded ?? entry.print
  const converted = print(value, 0, value.length)
  // A different spelling is fine if the instance's own class reads it as the same value.
  const isUnchanged = converted === meaning || decodedValue(fromDecodedValue(source, converted)) === meaning
  return isUnchanged ? value : expected('a value that converts without change', meaning)
}

/** Converts an address's bytes from one registry to another, keeping the meaning of each component. */
export function convertAddress(packed: Packed, from: Registry, to: Registry): Packed | Fault {
  if (from === to) return packed
  let converted = ''
  for (const span of spansOf(packed, from)) {
    const component = convertComponent(packed, span, to)
    if (component instanceof Fault) return component
    converted += component
  }
  return checkJoined(converted, to) ?? converted
}

function convertComponent(packed: Packed, span: ComponentSpan, to: Registry): Packed | Fault {
  const isShared = to.entryByCode(span.entry.code)?.protocol === span.entry.protocol
  return isShared ? packed.slice(span.start, span.end) : packComponent(instanceAt(packed, span), to)
}
