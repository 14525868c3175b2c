/**
 * Bytes stored in a string, one byte in each character. Unlike a `Uint8Array` it is immutable and cheap to
 * allocate, and the engine compares, joins and slices it natively.
 */
export type Packed = string

// Engines limit the number of arguments in a call.
const MAX_ARGUMENTS = 4096

export function fromCharCodes(codes: number[]): string {
  if (codes.length <= MAX_ARGUMENTS) return String.fromCharCode(...codes)
  let text = ''
  for (let at = 0; at < codes.length; at += MAX_ARGUMENTS) text += fromCharCodes(codes.slice(at, at + MAX_ARGUMENTS))
  return text
}

function packWithLoop(bytes: Uint8Array): Packed {
  // Spreading a plain array into arguments is faster than spreading a typed array.
  const codes: number[] = Array(bytes.length)
  for (let i = 0; i < codes.length; i++) codes[i] = bytes[i] as number
  return fromCharCodes(codes)
}

type Latin1Slice = (this: Uint8Array, start: number, end: number) => Packed

/**
 * The native function behind `buffer.toString('latin1')`, if the runtime has one that accepts any `Uint8Array`.
 * It is 3 times as fast as the loop for a typical address, and 35 times as fast for 1,000 bytes.
 */
function findLatin1Slice(): Latin1Slice | undefined {
  // A bundler adds a polyfill if it sees the global variable. It does not if the name is only a property.
  const { Buffer: buffers } = globalThis as { Buffer?: { prototype: { latin1Slice?: Latin1Slice } } }
  try {
    const slice = buffers?.prototype.latin1Slice
    // The function is not documented, so try it before relying on it.
    return slice?.call(Uint8Array.of(1, 0x80, 0xff).subarray(1), 0, 2) === '\x80\xff' ? slice : undefined
  } catch {
    return undefined
  }
}

const latin1Slice = findLatin1Slice()

// For fewer bytes, the loop is faster than a call into native code.
const MIN_NATIVE_BYTES = 16

export function pack(bytes: Uint8Array): Packed {
  const { length } = bytes
  return latin1Slice && length >= MIN_NATIVE_BYTES ? latin1Slice.call(bytes, 0, length) : packWithLoop(bytes)
}

export function unpack(packed: Packed, start = 0, end = packed.length): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(end - start)
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(start + i)
  return bytes
}

/** The big-endian 16-bit number at `at`. */
export function uint16At(packed: Packed, at: number): number {
  return (packed.charCodeAt(at) << 8) | packed.charCodeAt(at + 1)
}

export function packUint16(value: number): Packed {
  return String.fromCharCode((value >> 8) & 0xff, value & 0xff)
}

/** Unlike `instanceof`, this recognizes a `Uint8Array` from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
