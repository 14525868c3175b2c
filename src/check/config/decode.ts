import { isBytes } from '../../encodings/packed.js'
import { MultiaddrError, refuse } from '../../errors.js'

export const MAX_SOURCE_SIZE = 128 * 2 ** 20

export const tooLarge = (): MultiaddrError =>
  new MultiaddrError('too-large', 'the file is larger than the limit of 128 MiB')

/** A walk passes over such a file, and reports every other error. */
export class BinaryFileError extends MultiaddrError {
  constructor() {
    super('invalid-input', 'this is a binary file, not UTF-8, UTF-16 or other text')
  }
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'

const UTF8 = new TextDecoder('utf-8', { fatal: true })

/** The text of a file, however it was saved, without its byte-order mark. A lone CR becomes a line feed. */
export const decodeSource = (source: string | Uint8Array): string => decode(source).text

/** As `decodeSource`, with the encoding if the source was bytes. */
export function decode(source: string | Uint8Array): { text: string; encoding?: Encoding } {
  if (typeof source !== 'string' && !isBytes(source)) refuse("a file's text or bytes", source, 'invalid-input')
  if (source.length > MAX_SOURCE_SIZE) throw tooLarge()
  const decoded = typeof source === 'string' ? { text: source.replace(/^\ufeff/, '') } : decodeBytes(source)
  if (decoded.text.includes('\0')) throw new BinaryFileError()
  return decoded.text.includes('\r') ? { ...decoded, text: decoded.text.replace(/\r(?!\n)/g, '\n') } : decoded
}

function decodeBytes(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const utf16 = utf16Order(bytes)
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: utf16 }
  try {
    return { text: UTF8.decode(bytes), encoding: 'utf-8' }
  } catch {
    if (markLength(bytes) > 0) return { text: new TextDecoder().decode(bytes), encoding: 'utf-8' }
    // Addresses are ASCII, which legacy code pages share, so one of them serves for all.
    // Streaming avoids a shortcut in some Node releases that reads this one as Latin-1.
    return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), encoding: 'windows-1252' }
  }
}

const MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
]

/** Of the byte-order mark, or else 0. */
export function markLength(bytes: Uint8Array): number {
  return MARKS.find((mark) => mark.every((byte, i) => bytes[i] === byte))?.length ?? 0
}

/** By the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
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
