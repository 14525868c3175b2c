import { type Packed, pack } from '../encodings/packed.js'
import { varintAt, varintLength } from '../encodings/varint.js'
import { locate, MultiaddrError, refuse } from '../errors.js'
import { V } from '../protocols/contract.js'
import type { Entry, Registry } from '../protocols/registry.js'
import { checkSize, checkValue } from './value.js'

export const MAX_COMPONENTS = 128

// More than the longest address, so that the fault in anything longer lies within it.
const MAX_BYTES = 600_000

/** Where a component lies in an address's bytes. */
export interface Span {
  readonly entry: Entry
  readonly start: number
  readonly valueStart: number
  readonly end: number
}

export function checkCount(count: number): void {
  if (count > MAX_COMPONENTS) refuse('at most 128 components', count, 'too-large')
}

/** The component that starts at `start`. */
export function spanAt(packed: Packed, start: number, registry: Registry): Span {
  return spanOf(registry.entryByCode(varintAt(packed, start)), packed, start)
}

function spanOf(entry: Entry, packed: Packed, start: number): Span {
  let valueStart = start + entry.packedCode.length
  let size = entry.size
  if (size === V) {
    size = checkSize(varintAt(packed, valueStart))
    valueStart += varintLength(size)
  }
  return { entry, start, valueStart, end: valueStart + size }
}

export function spansOf(packed: Packed, registry: Registry): Span[] {
  const spans: Span[] = []
  for (let at = 0; at < packed.length; ) {
    const span = spanAt(packed, at, registry)
    spans.push(span)
    at = span.end
  }
  return spans
}

/** Copies `bytes`, and then checks the copy, which nobody else can change. */
export function parseBytes(bytes: Uint8Array, registry: Registry): Packed {
  return checkAddress(pack(bytes.length > MAX_BYTES ? bytes.subarray(0, MAX_BYTES) : bytes), registry)
}

/** Returns `packed` if it is an address. */
export function checkAddress(packed: Packed, registry: Registry): Packed {
  for (let at = 0, count = 1; at < packed.length; count++) {
    let entry: Entry | undefined
    try {
      checkCount(count)
      entry = registry.entryByCode(varintAt(packed, at))
      const { valueStart, end } = spanOf(entry, packed, at)
      if (end > packed.length) {
        throw new MultiaddrError(
          'truncated',
          `${end - valueStart} bytes are needed and ${packed.length - valueStart} remain`,
        )
      }
      if (entry.takesRest && end < packed.length) refuse('nothing after its value', 'more components')
      if (end > valueStart && !entry.shortcut?.accepts(packed, valueStart, end)) {
        checkValue(entry, packed.slice(valueStart, end))
      }
      at = end
    } catch (error) {
      throw locate(error, at, entry?.prefix)
    }
  }
  return packed
}
