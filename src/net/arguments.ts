import { refuse } from '../errors.js'

/** A function's options, which may be left out. A number is the index that `Array.prototype.map` passes. */
export function optionsOf<T extends object>(options: T | undefined): Partial<T> {
  if (options === undefined || typeof options === 'number') return {}
  const isRecord = typeof options === 'object' && options !== null && !Array.isArray(options)
  return isRecord ? options : refuse('an object of options', options, 'invalid-input')
}

export function listOf<T>(items: Iterable<T>): T[] {
  const isList = typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function'
  return isList ? [...items] : refuse('a list', items, 'invalid-input')
}

/** A list in which every item is one of `choices`. A guard must not fail open, so anything else is refused. */
export function listOfChoices<T>(items: readonly T[], choices: readonly T[]): readonly T[] {
  if (!Array.isArray(items)) refuse(`a list of ${choices.join(', ')}`, items, 'invalid-input')
  for (const item of items) {
    if (!choices.includes(item)) refuse(`one of ${choices.join(', ')}`, item, 'invalid-input')
  }
  return items
}

/** Throws the reason of a signal that has aborted, and refuses what is no signal. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal === undefined || signal === null) return
  if (typeof signal.throwIfAborted !== 'function') refuse('an AbortSignal', signal, 'invalid-input')
  signal.throwIfAborted()
}
