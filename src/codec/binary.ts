import { type Packed, pack } from '../encodings/packed.js'
import { packVarint, varintAt, varintEnd, varintLength } from '../encodings/varint.js'
import { expected, Fault } from '../errors.js'
import { isSameProtocol, type ProtocolClass, V } from '../protocols/contract.js'
import type { Entry } from '../protocols/entry.js'
import { checkLength } from '../protocols/kind.js'
import { type Registry, unknownProtocol } from '../protocols/registry.js'

export const MAX_COMPONENTS = 128

const FIRST_COPY_BYTES = 256

export function checkCount(count: number): Fault | undefined {
  return count > MAX_COMPONENTS ? expected(`at most ${MAX_COMPONENTS} components`, count, 'too-large') : undefined
}

/** The bytes of a whole component: the code, the length if the size varies, and the value. */
export function frame(entry: Entry, value: Packed): Packed {
  return entry.size === V ? entry.packedCode + packVarint(value.length) + value : entry.packedCode + value
}

/** Copies `bytes` and validates the copy, which the caller cannot change. */
export function parseBytes(bytes: Uint8Array, registry: Registry): Packed | Fault {
  // Invalid input usually fails in its first bytes, so check growing prefixes before copying all of a long array.
  for (let length = FIRST_COPY_BYTES; length * 4 < bytes.length; length *= 4) {
    const fault = checkAddress(pack(bytes.subarray(0, length)), registry)
    if (fault && fault.code !== 'truncated') return fault
  }
  const packed = pack(bytes)
  return checkAddress(packed, registry) ?? packed
}

/** The reason why `packed` is not a valid address, if there is one. */
function checkAddress(packed: Packed, registry: Registry): Fault | undefined {
  for (let at = 0, count = 1; at < packed.length; count++) {
    const codeEnd = checkCount(count) ?? varintEnd(packed, at)
    if (typeof codeEnd !== 'number') return codeEnd.at(at)
    const code = varintAt(packed, at)
    const entry = registry.entryByCode(code)
    if (!entry) return unknownProtocol(code).at(at)
    const end = checkValue(entry, packed, codeEnd)
    if (typeof end !== 'number') return end.at(at, entry.prefix)
    at = end
  }
  return undefined
}

/** Validates the bytes after a component's code, and returns the offset at which the component ends. */
function checkValue(entry: Entry, packed: Packed, codeEnd: number): number | Fault {
  let start = codeEnd
  let length = entry.size
  if (entry.size === V) {
    const lengthEnd = varintEnd(packed, codeEnd)
    if (typeof lengthEnd !== 'number') return lengthEnd
    start = lengthEnd
    length = varintAt(packed, codeEnd)
    const fault = checkLength(length, V)
    if (fault) return fault
  }
  const end = start + length
  if (end > packed.length)
    return new Fault('truncated', `${length} bytes are needed and ${packed.length - start} remain`)
  if (entry.takesRest && end < packed.length) return expected('nothing after its value', 'more components')
  if (length === 0) return end
  return entry.check(packed, start, end) ?? end
}

/** Checks a sequence of valid components: their number, and that none follows a value that takes the rest. */
export function checkJoined(packed: Packed, registry: Registry): Fault | undefined {
  // A component takes at least one byte, so a short address cannot have too many.
  const isSafe = packed.length <= MAX_COMPONENTS && !registry.hasRestTaker
  return isSafe ? undefined : checkAddress(packed, registry)
}

/** The position of a component in an address's bytes. */
export interface ComponentSpan {
  readonly entry: Entry
  readonly start: number
  readonly valueStart: number
  readonly end: number
}

/** The component that starts at `start`, in validated bytes. */
export function spanAt(packed: Packed, start: number, registry: Registry): ComponentSpan {
  const entry =
    registry.entryByCode(varintAt(packed, start)) ?? (registry.leniency?.standInAt(packed, start, registry) as Entry)
  let valueStart = start + entry.packedCode.length
  let length = entry.size
  if (entry.size === V) {
    length = varintAt(packed, valueStart)
    valueStart += varintLength(length)
  }
  return { entry, start, valueStart, end: valueStart + length }
}

export function spansOf(packed: Packed, registry: Registry): ComponentSpan[] {
  const spans: ComponentSpan[] = []
  for (let at = 0; at < packed.length; ) {
    const span = spanAt(packed, at, registry)
    spans.push(span)
    at = span.end
  }
  return spans
}

/** The first component of this protocol. Unlike `spansOf`, this builds no list and stops at the match. */
export function firstSpanOf(packed: Packed, protocol: ProtocolClass, registry: Registry): ComponentSpan | undefined {
  for (let at = 0; at < packed.length; ) {
    const { entry, end } = spanAt(packed, at, registry)
    // Reading the match again lets the engine keep the other spans off the heap.
    if (isSameProtocol(entry, protocol)) return spanAt(packed, at, registry)
    at = end
  }
  return undefined
}

/** The offset of the last component with this code, or -1. */
export function lastStartOfCode(packed: Packed, code: number, registry: Registry): number {
  let found = -1
  for (let at = 0; at < packed.length; ) {
    const { entry, end } = spanAt(packed, at, registry)
    if (entry.code === code) found = at
    at = end
  }
  return found
}

/**
 * The offset of the last occurrence of `part`, or -1.
 * No component is a prefix of another, so it is enough to compare bytes at each component's start.
 */
export function lastOccurrence(whole: Packed, part: Packed, registry: Registry): number {
  if (part === '') return whole.length
  const firstByte = part.charCodeAt(0)
  let found = -1
  for (let at = 0; at < whole.length; at = spanAt(whole, at, registry).end) {
    if (whole.charCodeAt(at) === firstByte && whole.startsWith(part, at)) found = at
  }
  return found
}
