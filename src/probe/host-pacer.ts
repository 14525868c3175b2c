import { setTimeout as sleep } from 'node:timers/promises'
import { unlessAborted } from '../dns/resolve.js'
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

/** How a turn ends: with an outcome, or with the pacer in whose queue the endpoint continues. */
type Turn = { outcome: Outcome; isFinal: boolean } | { pacer: HostPacer }

/** For each host, the pacer that is retrying right now. A rate limit applies to all calls of this process together. */
const retrying = new Map<string, HostPacer>()

/**
 * Dials one host, one connection at a time, and retries a failure that may be a rate limit.
 *
 * The whole host waits during a pause, so that no other endpoint uses up what the limit allows next. If the pauses do
 * not help, the endpoint is simply broken, and more may be. Later endpoints then wait side by side until a retry
 * succeeds, so that a hundred broken ports cost no more time than two.
 *
 * Each call has its own pacers, so that a silent endpoint delays no other call. Only an endpoint that needs a retry
 * while another call is retrying the same host joins that call's queue.
 */
export class HostPacer {
  readonly #queue = new Queue(1)
  #pausesHelp = true
  #hasAnswered = false

  constructor(private readonly host: string) {}

  async run(dial: Dial, options: PacingOptions): Promise<Outcome> {
    for (let retries = 0; ; retries++) {
      const turn = await this.#queue.run(() => this.#takeTurn(dial, options, retries > 0))
      // An abort must not wait for the other call's queue.
      if ('pacer' in turn) return unlessAborted(turn.pacer.run(dial, options), options.signal)
      const pause = this.#pausesOf(options)[retries]
      if (turn.isFinal || pause === undefined) return turn.outcome
      await wait(pause, options.signal)
    }
  }

  async #takeTurn(dial: Dial, options: PacingOptions, isRetry: boolean): Promise<Turn> {
    let outcome = await this.#dial(dial)
    if (!outcome.mayBeRateLimit) {
      this.#pausesHelp ||= isRetry
      return { outcome, isFinal: true }
    }
    if (!this.#pausesHelp) return { outcome, isFinal: false }
    const pacer = retrying.get(this.host)
    if (pacer) return { pacer }

    retrying.set(this.host, this)
    try {
      for (const pause of this.#pausesOf(options)) {
        await wait(pause, options.signal)
        outcome = await this.#dial(dial)
        if (!outcome.mayBeRateLimit) break
      }
    } finally {
      retrying.delete(this.host)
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
  #pausesOf({ pauses = PAUSES_MS, timeout }: PacingOptions): readonly number[] {
    return this.#hasAnswered ? pauses : pauses.map((pause) => Math.min(pause, timeout))
  }
}

const wait = (milliseconds: number, signal: AbortSignal): Promise<void> =>
  sleep(milliseconds, undefined, { signal }).catch(() => signal.throwIfAborted())
