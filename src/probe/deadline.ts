import { setImmediate } from 'node:timers/promises'
import { unlessAborted } from '../dns/resolve.js'

export interface Limits {
  /** In milliseconds. */
  readonly timeout: number
  readonly signal: AbortSignal
}

export class Silence extends Error {
  constructor(timeout: number) {
    super(`no answer within ${timeout / 1000} s`)
  }
}

/**
 * The result of `work`, unless the time runs out or it is aborted first. However it ends, the attempt's signal then
 * aborts, so whatever is tied to that is closed.
 */
export async function withDeadline<T>(limits: Limits, work: (attempt: AbortController) => Promise<T>): Promise<T> {
  const { timeout, signal } = limits
  signal.throwIfAborted()
  const attempt = new AbortController()
  const abort = (): void => attempt.abort(signal.reason)
  signal.addEventListener('abort', abort)
  const timer = setTimeout(() => attempt.abort(new Silence(timeout)), timeout)
  try {
    return await unlessAborted(work(attempt), attempt.signal)
  } finally {
    clearTimeout(timer)
    signal.removeEventListener('abort', abort)
    // We may be inside a callback of OpenSSL, and Node crashes if that connection is freed before it returns.
    await setImmediate()
    attempt.abort()
  }
}

export function closeWith(signal: AbortSignal, close: () => void): void {
  if (signal.aborted) close()
  else signal.addEventListener('abort', close)
}
