import { setTimeout as sleep } from 'node:timers/promises'
import type { Limits } from './deadline.js'
import { Queue } from './queue.js'
import { isFailure, type Outcome } from './result.js'

/**
 * By default js-libp2p accepts 5 connections a second from one IP address, so the first pause is enough for it. After a
 * burst of 16, go-libp2p accepts one every 5 seconds, which takes both pauses.
 */
const PAUSES_MS = [1000, 4500]

export interface PacingOptions extends Limits {
  /** How many milliseconds to wait before each retry of a failure that may be a rate limit. */
  readonly pauses?: readonly number[] | undefined
}

type Dial = () => Promise<Outcome>

/**
 * Dials one host, one connection at a time, and retries a failure that may be a rate limit.
 *
 * The whole host waits during a pause, so that no other endpoint uses up what the limit allows next. If the pauses do
 * not help, the endpoint is simply broken, and more may be. Later endpoints then wait side by side until a retry
 * succeeds, so that a hundred broken ports cost no more time than two.
 */
export class HostPacer {
  readonly #queue = new Queue(1)
  #pausesHelp = true
  #hasAnswered = false

  constructor(private readonly options: PacingOptions) {}

  async run(dial: Dial): Promise<Outcome> {
    for (let retries = 0; ; retries++) {
      const { outcome, isFinal } = await this.#queue.run(() => this.#takeTurn(dial, retries > 0))
      const pause = this.#pauses[retries]
      if (isFinal || pause === undefined) return outcome
      await this.#wait(pause)
    }
  }

  async #takeTurn(dial: Dial, isRetry: boolean): Promise<{ outcome: Outcome; isFinal: boolean }> {
    let outcome = await this.#dial(dial)
    if (!outcome.mayBeRateLimit) {
      this.#pausesHelp ||= isRetry
      return { outcome, isFinal: true }
    }
    if (!this.#pausesHelp) return { outcome, isFinal: false }
    for (const pause of this.#pauses) {
      await this.#wait(pause)
      outcome = await this.#dial(dial)
      if (!outcome.mayBeRateLimit) break
    }
    this.#pausesHelp = !outcome.mayBeRateLimit
    return { outcome, isFinal: true }
  }

  async #dial(dial: Dial): Promise<Outcome> {
    const outcome = await dial()
    this.#hasAnswered ||= !isFailure(outcome.status) && outcome.status !== 'skipped'
    await sleep(1) // for the socket to finish closing
    return outcome
  }

  /** A caller with a short time-out wants a quick result. Only a host that has answered is worth a longer wait. */
  get #pauses(): readonly number[] {
    const { pauses = PAUSES_MS, timeout } = this.options
    return this.#hasAnswered ? pauses : pauses.map((pause) => Math.min(pause, timeout))
  }

  #wait(milliseconds: number): Promise<void> {
    const { signal } = this.options
    return sleep(milliseconds, undefined, { signal }).catch(() => signal.throwIfAborted())
  }
}
