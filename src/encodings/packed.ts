/**
 * Bytes held in a string, one to a character. Unlike a `Uint8Array` it is immutable and cheap to
 * allocate, and the engine compares, joins and slices it natively.
 */
export type Packed = string

export function pack(bytes: Uint8Array): Packed {
  // Engines limit the number of arguments in a call.
  if (bytes.length > 4096) return bytes.reduce((packed, byte) => packed + String.fromCharCode(byte), '')
  const codes: number[] = Array(bytes.length)
  for (let i = 0; i < bytes.length; i++) codes[i] = bytes[i] as number
  return String.fromCharCode(...codes)
}

export function unpack(packed: Packed): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(packed.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i)
  return bytes
}

/** The big-endian 16-bit number at `at`. */
export function uint16At(packed: Packed, at: number): number {
  return (packed.charCodeAt(at) << 8) | packed.charCodeAt(at + 1)
}

export function packUint16(value: number): Packed {
  return String.fromCharCode((value >> 8) & 0xff, value & 0xff)
}

/** Unlike `instanceof`, this knows a `Uint8Array` from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
