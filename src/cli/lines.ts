import { utf16Order } from '../check/internal.js'

// More than the longest address as escaped text, which is over 1.5 million characters.
const MAX_LINE_LENGTH = 2_000_000

/**
 * The lines of a stream, a batch for each chunk. Unlike `readline`, it uses bounded memory:
 * a line that is too long is truncated and gets a NUL character, so that parsing it fails.
 */
export async function* lineBatches(input: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined
  let unfinished = ''
  let endedWithReturn = false
  for await (const chunk of input) {
    decoder ??= new TextDecoder(utf16Order(chunk) ?? 'utf-8')
    let text = decoder.decode(chunk, { stream: true })
    // A chunk may end between the two characters of a CRLF.
    if (endedWithReturn && text.startsWith('\n')) text = text.slice(1)
    endedWithReturn = text.endsWith('\r')

    const lines = text.split(/\r\n?|\n/)
    lines[0] = extended(unfinished, lines[0] ?? '')
    unfinished = lines.pop() ?? ''
    yield lines
  }
  yield [unfinished + (decoder?.decode() ?? '')]
}

function extended(line: string, more: string): string {
  if (line.length > MAX_LINE_LENGTH) return line
  const longer = line + more
  return longer.length > MAX_LINE_LENGTH ? `${longer}\0` : longer
}
