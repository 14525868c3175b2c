import { setImmediate } from 'node:timers/promises'
import { unlessAborted } from '../dns/resolve.js'
import { MAX_TIMER_MS } from '../node/connect.js'

export const DEFAULT_TIMEOUT_MS = 10_000

export interface Limits {
  /** In milliseconds. */
  readonly timeout: number
  readonly signal: AbortSignal
}

export class TimedOut extends Error {
  constructor(timeout: number) {
    super(`no answer within ${timeout / 1000} s`)
  }
}

/**
 * The result of `work`, unless the time runs out or the signal aborts first. In every case the attempt is aborted at
 * the end, which closes the sockets and timers that are tied to its signal.
 */
export async function withDeadline<T>(limits: Limits, work: (attempt: AbortController) => Promise<T>): Promise<T> {
  const { timeout, signal } = limits
  signal.throwIfAborted()
  const attempt = new AbortController()
  const abort = (): void => attempt.abort(signal.reason)
  signal.addEventListener('abort', abort)
  const timer = setTimeout(() => attempt.abort(new TimedOut(timeout)), Math.min(timeout, MAX_TIMER_MS))
  try {
    return await unlessAborted(work(attempt), attempt.signal)
  } finally {
    clearTimeout(timer)
    signal.removeEventListener('abort', abort)
    // This may run inside a callback of OpenSSL. Node crashes if the connection is freed before that callback returns.
    await setImmediate()
    attempt.abort()
  }
}

/** Calls `close` when the signal aborts, or at once if it has aborted already. */
export function closeWith(signal: AbortSignal, close: () => void): void {
  if (signal.aborted) close()
  else signal.addEventListener('abort', close)
}
