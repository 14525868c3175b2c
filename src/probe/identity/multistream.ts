import type { Writable } from 'node:stream'
import { describeGreeting } from '../greeting.js'
import type { Reader } from '../reader.js'
import { wrongProtocol } from '../result.js'

// Our messages are short, so the varint of their length is one byte.
const messageOf = (text: string): Buffer => Buffer.from(`${String.fromCharCode(text.length + 1)}${text}\n`)

const HEADER = messageOf('/multistream/1.0.0')
const NOT_AVAILABLE = messageOf('na')

/** The first of `protocols` that the other side accepts, by multistream-select 1.0. `onAnswer` is called at the first byte. */
export async function select(
  stream: Writable,
  reader: Reader,
  protocols: string[],
  onAnswer: () => void,
): Promise<string | undefined> {
  for (const [index, protocol] of protocols.entries()) {
    const proposal = messageOf(protocol)
    // The first proposal need not wait for the other side's header.
    stream.write(index === 0 ? Buffer.concat([HEADER, proposal]) : proposal)
    if (index === 0) {
      await reader.waitForMore()
      onAnswer()
      await readOneOf(reader, [HEADER])
    }
    if (proposal.equals(await readOneOf(reader, [proposal, NOT_AVAILABLE]))) return protocol
  }
  return undefined
}

/**
 * Fails at the first byte that fits none of the messages. Reading a length first could mean a long wait, because the
 * greeting of another protocol also looks like a length.
 */
async function readOneOf(reader: Reader, messages: Buffer[]): Promise<Buffer> {
  while (true) {
    const { pending } = reader
    const fitting = messages.find((message) =>
      message.subarray(0, pending.length).equals(pending.subarray(0, message.length)),
    )
    if (!fitting) throw wrongProtocol(describeGreeting(pending, 'libp2p'))
    if (pending.length >= fitting.length) return reader.take(fitting.length)
    await reader.waitForMore()
  }
}
