import type { ConfigFinding, ConfigReport } from '../../check/index.js'
import type { Change } from '../../check/internal.js'
import { printable, shorten } from '../../errors.js'

/** The names under which input that is no file is reported. */
export const ARGUMENT_NAME = '<argument>'
export const STDIN_NAME = '<stdin>'

export const isFile = (name: string): boolean => name !== ARGUMENT_NAME && name !== STDIN_NAME

/** Prints each input's outcome as it comes, so that a long run need not hold them. */
export interface Reporter<Outcome, Totals = unknown> {
  add(file: string, outcome: Outcome): void
  end(totals: Totals): void
}

/** A finding of `check`, or a failure of `probe`, whose rule is its status. */
export type Annotation = Omit<ConfigFinding, 'span'>

/** What the formats for a code review need to know of one input. */
export interface Annotated {
  readonly findings: readonly Annotation[]
  readonly notes: ConfigReport['notes']
}

/** What came of checking one input. The findings are those that it has when the command ends. */
export interface CheckOutcome extends ConfigReport {
  /** What was mended, or with `--diff` would be. */
  readonly changes?: readonly Change[]
}

export interface CheckTotals {
  files: number
  checked: number
  skipped: number
  errors: number
  warnings: number
  changes: number
  /** Findings whose fix is not safe. */
  suggestions: number
}

/** Whether files are only read, or mended, or shown as they would be mended. */
export type Mode = 'check' | 'fix' | 'diff'

export const ONLY_SUGGESTED = '(a suggestion, which --fix does not write)'

const MAX_ADDRESS_LENGTH = 1000

/** An address as it goes into a message. */
export const shortenedAddress = (address: string): string => printable(shorten(address, MAX_ADDRESS_LENGTH))

/** The message, the address and the fix, a line each. `place` goes before the address. */
export function describeAnnotation({ message, address, fix, safe }: Annotation, place = ''): string {
  const lines = [message, place + shortenedAddress(address)]
  if (fix) lines.push(`try: ${fix}`)
  if (fix && !safe) lines.push(ONLY_SUGGESTED)
  return lines.map(printable).join('\n')
}
