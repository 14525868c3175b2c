import { refuse } from '../errors.js'

/** Validates an optional options argument. A number is ignored: it is the index that `Array.prototype.map` passes. */
export function optionsOf<T extends object>(options: T | undefined): Partial<T> {
  if (options === undefined || typeof options === 'number') return {}
  const isRecord = typeof options === 'object' && options !== null && !Array.isArray(options)
  return isRecord ? options : refuse('an object of options', options, 'invalid-input')
}

export function listOf<T>(items: Iterable<T>): T[] {
  const isList = typeof items === 'object' && typeof items?.[Symbol.iterator] === 'function'
  return isList ? [...items] : refuse('a list', items, 'invalid-input')
}

/** Checks that every item is one of `choices`, so that a typo in a security option cannot turn the check off. */
export function listOfChoices<T>(items: readonly T[], choices: readonly T[]): readonly T[] {
  if (!Array.isArray(items)) refuse(`a list of ${choices.join(', ')}`, items, 'invalid-input')
  for (const item of items) {
    if (!choices.includes(item)) refuse(`one of ${choices.join(', ')}`, item, 'invalid-input')
  }
  return items
}

/** Throws the signal's reason if it has been aborted. Also throws if `signal` is not an `AbortSignal`. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal === undefined || signal === null) return
  if (typeof signal.throwIfAborted !== 'function') refuse('an AbortSignal', signal, 'invalid-input')
  signal.throwIfAborted()
}
