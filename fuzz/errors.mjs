import assert from 'node:assert/strict'
import { MultiaddrError } from 'multiaddr-kit'

export const assertPrintable = ({ message }) => assert.match(message, /^\P{C}{1,399}$/u)

/** The result, or undefined if `action` throws a printable `MultiaddrError`. */
export function attempt(action) {
  try {
    return action()
  } catch (error) {
    // The codecs wrap whatever a class throws, so a bug in one shows only in the cause.
    if (!(error instanceof MultiaddrError && (error.cause ?? error) instanceof MultiaddrError)) throw error
    assertPrintable(error)
  }
}
