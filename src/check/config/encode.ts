import { type Encoding, markLength } from './decode.js'
import { applyEdits, type Edit } from './difference.js'

/**
 * The source with these edits of its decoded text, which add only ASCII. Every other byte is copied, so whatever
 * decoding changed or guessed stays as it was.
 */
export function editSource<Source extends string | Uint8Array>(
  source: Source,
  { text, encoding = 'utf-8' }: { text: string; encoding?: Encoding },
  edits: readonly Edit[],
): Source {
  if (typeof source === 'string') {
    const mark = source.slice(0, source.length - text.length)
    return (mark + applyEdits(source.slice(mark.length), edits)) as Source
  }

  const chunks: Uint8Array[] = []
  let copied = 0
  let byte = markLength(source)
  let char = 0
  for (const edit of edits) {
    byte += byteLength(text.slice(char, edit.start), source.subarray(byte), encoding)
    chunks.push(source.subarray(copied, byte), encodeAscii(edit.text, encoding))
    byte += byteLength(text.slice(edit.start, edit.end), source.subarray(byte), encoding)
    copied = byte
    char = edit.end
  }
  chunks.push(source.subarray(copied))
  return concatLike(source, chunks) as Source
}

/** How many of these bytes the text was decoded from. */
function byteLength(text: string, bytes: Uint8Array, encoding: Encoding): number {
  if (encoding === 'windows-1252') return text.length
  if (encoding !== 'utf-8') return text.length * 2
  let length = 0
  for (const [i, valid] of text.split('\ufffd').entries()) {
    if (i > 0) length += replacedLength(bytes.subarray(length))
    length += new TextEncoder().encode(valid).length
  }
  return length
}

/** How many bytes make the U+FFFD that these start with: it stands for up to three that are not UTF-8. */
function replacedLength(bytes: Uint8Array): number {
  return [3, 2].find((length) => new TextDecoder().decode(bytes.subarray(0, length)) === '\ufffd') ?? 1
}

function encodeAscii(text: string, encoding: Encoding): Uint8Array {
  const codes = Array.from(text, (char) => char.charCodeAt(0))
  if (encoding === 'utf-16le') return Uint8Array.from(codes.flatMap((code) => [code, 0]))
  if (encoding === 'utf-16be') return Uint8Array.from(codes.flatMap((code) => [0, code]))
  return Uint8Array.from(codes)
}

/** Of the class of `model`, so that a Buffer gives a Buffer. */
function concatLike(model: Uint8Array, chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    bytes.set(chunk, at)
    at += chunk.length
  }
  return (model.constructor as typeof Uint8Array).from(bytes)
}
