import type { ConfigReport } from '../../check/index.js'
import type { Change } from '../../check/internal.js'

/** The names under which input that is no file is reported. */
export const ARGUMENT_NAME = '<argument>'
export const STDIN_NAME = '<stdin>'

/** How much of an address goes into a message for a review. */
export const MAX_ADDRESS_LENGTH = 1000

/** What came of one input. The findings are those that it has when the command ends. */
export interface Outcome extends ConfigReport {
  /** What was mended, or with `--diff` would be. */
  readonly changes?: readonly Change[]
}

export interface Totals {
  files: number
  checked: number
  skipped: number
  errors: number
  warnings: number
  changes: number
}

/** Whether files are only read, or mended, or shown as they would be mended. */
export type Mode = 'check' | 'fix' | 'diff'

/** Prints each input's outcome as it comes, so that a long run need not hold them. */
export interface Reporter {
  add(file: string, outcome: Outcome): void
  end(totals: Totals): void
}
