import { isBytes } from '../../encodings/packed.js'
import { MultiaddrError, refuse } from '../../errors.js'
import { applyEdits, type Edit } from './edits.js'

export const MAX_SOURCE_SIZE = 128 * 2 ** 20

export const tooLarge = (): MultiaddrError =>
  new MultiaddrError('too-large', 'the file is larger than the limit of 128 MiB')

/** A folder walk skips a binary file, and reports every other error. */
export class BinaryFileError extends MultiaddrError {
  constructor() {
    super('invalid-input', 'this is a binary file, not UTF-8, UTF-16 or other text')
  }
}

const LONE_CR = /\r(?!\n)/
const PIECE = /.{1,65536}\n?/gs

const markOf = (text: string): string => (text.startsWith('\ufeff') ? '\ufeff' : '')

/** The text of a file, however it was saved, without its byte-order mark. A lone CR becomes a line feed. */
export function decodeSource(source: string | Uint8Array): string {
  if (typeof source !== 'string' && !isBytes(source)) refuse("a file's text or bytes", source, 'invalid-input')
  if (source.length > MAX_SOURCE_SIZE) throw tooLarge()
  const text = typeof source === 'string' ? source.slice(markOf(source).length) : decodeBytes(source).text
  if (text.includes('\0')) throw new BinaryFileError()
  // In pieces, since one replacement of millions of matches takes many times their size.
  return LONE_CR.test(text) ? text.replace(PIECE, (piece) => piece.split(LONE_CR).join('\n')) : text
}

/**
 * Addresses are ASCII, which legacy code pages share, so Windows-1252 serves for every single-byte code page. In a
 * double-byte one, a second byte may equal a backslash. GBK serves for Big5 and EUC, which leave 0x81 to 0x9F unused.
 */
function* likelyEncodings(bytes: Uint8Array): Generator<string> {
  yield 'utf-8'
  // In Western text, a byte beyond ASCII is seldom followed by another, or by a backslash.
  if (!bytes.some((byte, at) => byte > 0x80 && ((bytes[at + 1] ?? 0) >= 0x80 || bytes[at + 1] === 0x5c))) return
  if (bytes.some((byte) => byte > 0x80 && byte < 0xa0)) yield 'shift_jis'
  yield 'gbk'
}

function decodeBytes(bytes: Uint8Array): { text: string; encoding: string } {
  const declared = utf16Order(bytes) ?? (markLength(bytes) > 0 ? 'utf-8' : undefined)
  if (declared) return { text: new TextDecoder(declared).decode(bytes), encoding: declared }
  for (const encoding of likelyEncodings(bytes)) {
    try {
      return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding }
    } catch {
      // The bytes are not valid in it, or this runtime lacks it.
    }
  }
  // Streaming avoids a shortcut in some Node releases that reads this encoding as Latin-1.
  return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), encoding: 'windows-1252' }
}

const MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
]

const markLength = (bytes: Uint8Array): number =>
  MARKS.find((mark) => mark.every((byte, i) => bytes[i] === byte))?.length ?? 0

/** Detects UTF-16 by its byte-order mark, or else by the positions of the zero bytes in ASCII characters. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (markLength(bytes) === 2) return bytes[0] === 0xff ? 'utf-16le' : 'utf-16be'
  const sample = bytes.subarray(0, 1024)
  let even = 0
  let odd = 0
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++
    else odd++
  }
  if (Math.max(even, odd) * 4 <= sample.length) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/**
 * The source with these edits of its decoded text, which add only ASCII. Every other byte is copied, so whatever
 * decoding changed or guessed stays as it was.
 */
export function editSource<Source extends string | Uint8Array>(source: Source, edits: readonly Edit[]): Source {
  if (typeof source === 'string') {
    const mark = markOf(source)
    return (mark + applyEdits(source.slice(mark.length), edits)) as Source
  }
  const { encoding } = decodeBytes(source)
  const byteAt = byteOffsets(source, encoding)
  const insertions = edits.map(({ text }) => encodeAscii(text, encoding))
  const output = new Uint8Array(insertions.reduce((length, bytes) => length + bytes.length, source.length))
  let written = 0
  const write = (bytes: ArrayLike<number>): void => {
    output.set(bytes, written)
    written += bytes.length
  }
  let copied = 0
  for (const [i, { start, end }] of edits.entries()) {
    write(source.subarray(copied, byteAt(start)))
    write(insertions[i] as number[])
    copied = byteAt(end)
  }
  write(source.subarray(copied))
  // A Buffer gives a Buffer.
  return (source.constructor as typeof Uint8Array).from(output.subarray(0, written)) as Source
}

/** Returns a function that finds a character's offset in the bytes. Call it with rising offsets. */
function byteOffsets(bytes: Uint8Array, encoding: string): (offset: number) => number {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true })
  let byte = markLength(bytes)
  let char = 0
  return (offset) => {
    while (char < offset && byte < bytes.length) {
      // A byte gives at most two characters, so decoding half the distance cannot overshoot.
      const end = byte + Math.ceil((offset - char) / 2)
      char += decoder.decode(bytes.subarray(byte, end), { stream: true }).length
      byte = end
    }
    return byte
  }
}

function encodeAscii(text: string, encoding: string): number[] {
  const codes = Array.from(text, (char) => char.charCodeAt(0))
  if (encoding === 'utf-16le') return codes.flatMap((code) => [code, 0])
  return encoding === 'utf-16be' ? codes.flatMap((code) => [0, code]) : codes
}
