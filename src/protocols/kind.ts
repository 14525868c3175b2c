import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, type Fault, orThrow, refuse } from '../errors.js'
import { classOf, type Protocol, type ProtocolClass, V } from './contract.js'

export const MAX_VALUE_BYTES = 4096

// Far more than any spelling of 4,096 bytes needs.
const MAX_VALUE_TEXT = 32768

/**
 * The one implementation of a kind of value, such as a port or a path. A class's methods call it, and so do the
 * codecs. It works in place, on the value between `start` and `end` of an address's text or bytes.
 */
export interface Kind {
  /** Bytes in a value, or `V`. */
  readonly size: number
  /** From text to valid bytes. */
  parse(text: string, start: number, end: number): Packed | Fault
  /** From valid bytes to canonical text. */
  print(packed: Packed, start: number, end: number): string
  /** From valid bytes to an instance. */
  instantiate(protocol: ProtocolClass, packed: Packed, start: number, end: number): Protocol
  /** What is wrong with these bytes. Without it, any are valid. */
  check?(packed: Packed, start: number, end: number): Fault | undefined
  /** Whether this valid text is sure to be canonical. It then need not be printed. */
  isCanonical?(text: string, start: number, end: number): boolean
  /** As `parse` and `print`, for a decoded value that is not the text. */
  parseDecoded?(value: string): Packed | Fault
  printDecoded?: ((packed: Packed, start: number, end: number) => string) | undefined
  /** From an instance to valid bytes. Without it, they are what the instance writes, if `check` passes them. */
  packInstance?(component: Protocol): Packed | Fault
}

/** The key of a class's `Kind`. It is a symbol, so that no name in a user's subclass can hide it. */
export const KIND: unique symbol = Symbol('kind')

/** The `Kind` that an instance's class has or inherits. Constructors validate with it, so a variant needs no constructor. */
export function kindOf(component: Protocol): Kind {
  return (classOf(component) as ProtocolClass & { [KIND]: Kind })[KIND]
}

/** Throws unless `bytes` has the length that a fixed-size protocol requires. */
export function requireSize(bytes: Uint8Array, size: number): void {
  if (bytes.length !== size) refuse(`${size} bytes`, bytes.length)
}

/** An instance for a value that was checked already. The constructor, which would check it again, is passed over. */
export function instanceWith(protocol: ProtocolClass, fields: object): Protocol {
  return Object.assign(Object.create(protocol.prototype), fields)
}

/** The bytes of a constructor's argument, or an error. */
export function packText(kind: Kind, text: unknown): Packed {
  return orThrow(typeof text === 'string' ? kind.parse(text, 0, text.length) : expected('text', text))
}

/** The bytes of a constructor's argument that may be text or bytes, or an error. */
export function packTextOrBytes(kind: Kind, given: string | Uint8Array): Packed {
  if (!isBytes(given)) return packText(kind, String(given))
  const packed = pack(given)
  return orThrow(kind.check?.(packed, 0, packed.length) ?? packed)
}

export function bytesOfText(kind: Kind, text: string): Uint8Array {
  return unpack(packText(kind, text))
}

/** Whether a value of `length` bytes can be framed for a protocol of this `size`. */
export function checkLength(length: number, size: number): Fault | undefined {
  if (length === 0) return expected('a value', 0, 'missing-value')
  if (length > MAX_VALUE_BYTES) return expected(`a value of at most ${MAX_VALUE_BYTES} bytes`, length, 'too-large')
  if (size !== V && length !== size) return expected(`${size} bytes`, length)
  return undefined
}

/** Over-long text is refused before any class sees it. */
export function checkTextLength(length: number): Fault | undefined {
  return length > MAX_VALUE_TEXT ? expected(`at most ${MAX_VALUE_TEXT} characters`, length, 'too-large') : undefined
}
