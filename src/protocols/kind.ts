import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, type Fault, orThrow, refuse } from '../errors.js'
import { classOf, type Protocol, type ProtocolClass, V } from './contract.js'

export const MAX_VALUE_BYTES = 4096

// Much longer than any spelling of 4,096 bytes.
const MAX_VALUE_TEXT = 32768

/**
 * The fast path for a kind of value, such as a port or a path. It works on the value between `start` and `end` of an
 * address's text or bytes, without creating an instance. It must give the same results as its class's methods.
 */
export interface Kind {
  /** The number of bytes in a value, or `V`. */
  readonly size: number
  /** Converts text to valid bytes. */
  parse(text: string, start: number, end: number): Packed | Fault
  /** Converts valid bytes to canonical text. */
  print(packed: Packed, start: number, end: number): string
  /** Creates an instance from valid bytes. */
  instantiate(protocol: ProtocolClass, packed: Packed, start: number, end: number): Protocol
  /** Says why these bytes are invalid. Without this method, all bytes are valid. */
  check?(packed: Packed, start: number, end: number): Fault | undefined
  /** Whether this valid text is certainly canonical, so that it need not be printed again. */
  isCanonical?(text: string, start: number, end: number): boolean
  /** Like `parse` and `print`, for a decoded value that differs from the text. */
  parseDecoded?(value: string): Packed | Fault
  printDecoded?: ((packed: Packed, start: number, end: number) => string) | undefined
  /** Converts an instance to valid bytes. The default calls the instance's `writeBytes`, and then `check`. */
  packInstance?(component: Protocol): Packed | Fault
}

/** The key of a class's `Kind`. It is a symbol, so that no name in a user's subclass can shadow it. */
export const KIND: unique symbol = Symbol('kind')

/**
 * The `Kind` that an instance's class has or inherits.
 * Constructors validate with it, so a variant needs no constructor.
 */
export function kindOf(component: Protocol): Kind {
  return (classOf(component) as ProtocolClass & { [KIND]: Kind })[KIND]
}

/** Throws unless `bytes` has the length that a fixed-size protocol requires. */
export function requireSize(bytes: Uint8Array, size: number): void {
  if (bytes.length !== size) refuse(`${size} bytes`, bytes.length)
}

/** Creates an instance for a validated value. It skips the constructor, which would validate the value again. */
export function instanceWith(protocol: ProtocolClass, fields: object): Protocol {
  return Object.assign(Object.create(protocol.prototype), fields)
}

/** Converts a constructor's argument to bytes, or throws. */
export function packText(kind: Kind, text: unknown): Packed {
  return orThrow(typeof text === 'string' ? kind.parse(text, 0, text.length) : expected('text', text))
}

/** Like `packText`, for an argument that may also be bytes. */
export function packTextOrBytes(kind: Kind, given: string | Uint8Array): Packed {
  if (!isBytes(given)) return packText(kind, String(given))
  const packed = pack(given)
  return orThrow(kind.check?.(packed, 0, packed.length) ?? packed)
}

export function bytesOfText(kind: Kind, text: string): Uint8Array {
  return unpack(packText(kind, text))
}

/** Checks that a value of `length` bytes fits a protocol of this `size`. */
export function checkLength(length: number, size: number): Fault | undefined {
  if (length === 0) return expected('a value', 0, 'missing-value')
  if (length > MAX_VALUE_BYTES) return expected(`a value of at most ${MAX_VALUE_BYTES} bytes`, length, 'too-large')
  if (size !== V && length !== size) return expected(`${size} bytes`, length)
  return undefined
}

/** Rejects very long text before it reaches a class. */
export function checkTextLength(length: number): Fault | undefined {
  return length > MAX_VALUE_TEXT ? expected(`at most ${MAX_VALUE_TEXT} characters`, length, 'too-large') : undefined
}
