import { utf16Order } from '../check/config/decode.js'

// More than the longest address as escaped text, which is over 1.5 million characters.
const MAX_LINE_LENGTH = 2_000_000

/**
 * The lines of a stream, a batch for each chunk. Unlike `readline`, it holds a bounded amount:
 * an over-long line is cut, with a mark that no address can hold, so that it is refused.
 */
export async function* lineBatches(input: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined
  let partial = ''
  let endedWithReturn = false
  for await (const chunk of input) {
    decoder ??= new TextDecoder(utf16Order(chunk) ?? 'utf-8')
    const text = decoder.decode(chunk, { stream: true })
    const lines = text.slice(endedWithReturn && text.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/)
    endedWithReturn = text.endsWith('\r')
    lines[0] = partial.length > MAX_LINE_LENGTH ? partial : partial + lines[0]
    if (partial.length <= MAX_LINE_LENGTH && lines[0].length > MAX_LINE_LENGTH) lines[0] += '\0'
    partial = lines.pop() as string
    yield lines
  }
  yield [partial + (decoder?.decode() ?? '')]
}
