import type { Readable } from 'node:stream'
import { StreamEnded } from './stages.js'

/** Reads from a stream only while more bytes are needed, so that an endless stream cannot fill the memory. */
export class Reader {
  /** The bytes that have arrived, and were not taken yet. */
  pending: Buffer = Buffer.alloc(0)

  readonly #chunks: AsyncIterator<Buffer>

  constructor(stream: Readable) {
    this.#chunks = stream.iterator({ destroyOnReturn: false })
  }

  async waitForMore(): Promise<void> {
    const { done, value } = await this.#chunks.next()
    if (done) throw new StreamEnded()
    this.pending = Buffer.concat([this.pending, value])
  }

  async take(length: number): Promise<Buffer> {
    while (this.pending.length < length) await this.waitForMore()
    const taken = this.pending.subarray(0, length)
    this.pending = this.pending.subarray(length)
    return taken
  }

  /** Stops reading, so that another reader can use the stream. */
  async release(): Promise<void> {
    await this.#chunks.return?.()
  }
}
