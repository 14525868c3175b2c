import { isBytes } from '../../encodings/packed.js'
import { MultiaddrError, refuse } from '../../errors.js'

export const MAX_SOURCE_SIZE = 128 * 2 ** 20

export const tooLarge = (): MultiaddrError =>
  new MultiaddrError('too-large', 'the file is larger than the limit of 128 MiB')

/** The text of a file, however it was saved, without its byte-order mark. */
export function decodeSource(source: string | Uint8Array): string {
  if (typeof source !== 'string' && !isBytes(source)) refuse("a file's text or bytes", source, 'invalid-input')
  if (source.length > MAX_SOURCE_SIZE) throw tooLarge()
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeBytes(source)
  if (text.includes('\0'))
    throw new MultiaddrError('invalid-input', 'this is a binary file, not UTF-8, UTF-16 or other text')
  return text
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes)
  if (utf16) return new TextDecoder(utf16).decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    if (bytes[0] === 0xef && bytes[1] === 0xbb) return new TextDecoder().decode(bytes)
    // Addresses are ASCII, which legacy code pages share, so one of them serves for all.
    // Streaming avoids a shortcut in some Node releases that reads this one as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true })
  }
}

/** By the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const sample = bytes.subarray(0, 1024)
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length) as [
    number,
    number,
  ]
  if (Math.max(even, odd) * 4 <= sample.length) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}
