/**
 * Bytes held in a string, one to a character. Unlike a `Uint8Array` it is immutable and cheap to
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

// From this length, ASCII is worth a call to the platform's decoder, which Hermes lacks.
const LONG_RUN = 128
const decoder = typeof TextDecoder === 'function' ? new TextDecoder() : undefined

function packEach(bytes: Uint8Array, start: number, end: number): Packed {
  // A plain array is spread into arguments faster than a typed one.
  const codes: number[] = Array(end - start)
  for (let i = 0; i < codes.length; i++) codes[i] = bytes[start + i] as number
  return fromCharCodes(codes)
}

const areFourAscii = (bytes: Uint8Array, at: number): boolean =>
  ((bytes[at] as number) | (bytes[at + 1] as number) | (bytes[at + 2] as number) | (bytes[at + 3] as number)) < 0x80

export function pack(bytes: Uint8Array): Packed {
  const { length } = bytes
  let packed = ''
  // Long paths and names are runs of ASCII between a few other bytes. A browser's decoder refuses shared memory.
  if (length >= LONG_RUN && decoder && bytes.buffer instanceof ArrayBuffer) {
    for (let start = 0, end = 0; start < length; start = ++end) {
      while (end + 4 <= length && areFourAscii(bytes, end)) end += 4
      if (end - start < LONG_RUN) continue
      const run = new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start)
      packed += packEach(bytes, packed.length, start) + decoder.decode(run)
    }
  }
  return packed + packEach(bytes, packed.length, length)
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

/** Unlike `instanceof`, this knows a `Uint8Array` from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
