// Masks secrets with `*`, one for each character, so that every position in the text stays valid.

import { applyEdits, blankOut, byStart, matchIn } from '../text/edits.js'
import { SECRET_GUESSES, type SecretGuess } from './secret-guesses.js'

// A node record is public, and it is one long run of letters and digits. Its first digit is always "-", or "+" if it
// was wrongly written in standard base64.
const LEADING_RECORD = /^\W{0,4}enr:[-+][\w+/-]*/i

// Everything after this length is masked without being read, which bounds the cost of the guesses.
const MAX_SHOWN_LENGTH = 16_384

function mask(text: string, guesses: readonly SecretGuess[]): string {
  const head = text.slice(0, MAX_SHOWN_LENGTH)
  const masked = blankOut(head, guesses.flatMap(({ find }) => find(head)).sort(byStart), '*')
  const record = matchIn(head, LEADING_RECORD)
  return applyEdits(masked, record ? [record] : []).padEnd(text.length, '*')
}

const GUESSES_FOR_ANY_TEXT = SECRET_GUESSES.filter(({ isOnlyForAddresses }) => !isOnlyForAddresses)

/** Masks what has the shape of a secret, in any text. */
export const redact = (text: string): string => mask(text, GUESSES_FOR_ANY_TEXT)

/** Masks every part of an address that is not known to be harmless. */
export const maskAddress = (text: string): string => mask(text, SECRET_GUESSES)

const MASKED_LAST_WORDS = /(?<=[\s,;])\*+$/

/** Like `maskAddress`, but puts "…" in the place of other words after the address. */
export function maskedForDisplay(text: string): string {
  const shown = maskAddress(text.slice(0, MAX_SHOWN_LENGTH))
  const end = matchIn(shown, MASKED_LAST_WORDS)?.start ?? shown.length
  return end < text.length ? `${shown.slice(0, end)}…` : shown
}
