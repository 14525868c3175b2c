import type { Fault, MultiaddrError } from '../errors.js'

/**
 * The error for a fault, with the `name` that version 13's error has. Its `code`, `offset` and message do not change.
 * Version 13 lets a codec's own error through, so without `name` the error takes the name of its cause.
 */
export function errorNamed(fault: Fault, name?: string): MultiaddrError {
  const error = fault.toError()
  const { cause } = fault.details
  error.name = name ?? (cause instanceof Error ? cause.name : error.name)
  return error
}
