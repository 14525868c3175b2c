import type { Readable } from 'node:stream'
import { hangsUp } from '../result.js'

/** Takes from a stream only while more is needed, so that an endless one fills no memory. */
export class Reader {
  /** What has come, and was not taken yet. */
  pending: Buffer = Buffer.alloc(0)

  readonly #chunks: AsyncIterator<Buffer>

  constructor(stream: Readable) {
    this.#chunks = stream.iterator({ destroyOnReturn: false })
  }

  async waitForMore(): Promise<void> {
    const { done, value } = await this.#chunks.next()
    if (done) throw hangsUp()
    this.pending = Buffer.concat([this.pending, value])
  }

  async take(length: number): Promise<Buffer> {
    while (this.pending.length < length) await this.waitForMore()
    const taken = this.pending.subarray(0, length)
    this.pending = this.pending.subarray(length)
    return taken
  }

  /** Leaves the stream to another reader. */
  async release(): Promise<void> {
    await this.#chunks.return?.()
  }
}
