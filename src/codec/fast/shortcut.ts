import type { Packed } from '../../encodings/packed.js'

/**
 * A fast path for the common values of a protocol, which works in place between `start` and `end`.
 * It never refuses anything: what it does not recognise goes to the protocol's class.
 */
export interface Shortcut {
  /** The bytes of a value whose text is valid and already canonical. */
  pack(text: string, start: number, end: number): Packed | undefined
  /** Whether these bytes are surely valid, and `print` can be used on them. */
  accepts(packed: Packed, start: number, end: number): boolean
  print(packed: Packed, start: number, end: number): string
}
