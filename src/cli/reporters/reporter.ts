import type { ConfigFinding, ConfigReport } from '../../check/index.js'
import type { Change } from '../../check/internal.js'
import { printable, shorten } from '../../errors.js'

// The names that the output uses for input that is not a file.
export const ARGUMENT_NAME = '<argument>'
export const STDIN_NAME = '<stdin>'

/** Whether a name in the output is the path of a file. */
export const isFile = (name: string): boolean => name !== ARGUMENT_NAME && name !== STDIN_NAME

/** Prints each input's outcome as it comes, so that a long run does not keep them in memory. */
export interface Reporter<Outcome, Totals = unknown> {
  add(file: string, outcome: Outcome): void
  end(totals: Totals): void
}

/** A finding of `check`, or a failure or warning of `probe`. The rule of a failure is its status. */
export type Annotation = Omit<ConfigFinding, 'span'>

/** What the GitHub and SARIF formats need to know about one input. */
export interface Annotated {
  readonly findings: readonly Annotation[]
  readonly notes: ConfigReport['notes']
}

/** The result of checking one input. After `--fix`, the findings are those that remain. */
export interface CheckOutcome extends ConfigReport {
  /** What `--fix` changed, or what `--diff` shows that it would change. */
  readonly changes?: readonly Change[]
}

/** The counts of one run of `check`. */
export interface CheckTotals {
  files: number
  checked: number
  skipped: number
  records: number
  errors: number
  warnings: number
  changes: number
  /** Findings whose fix is not safe. */
  suggestions: number
}

/** Whether `check` only reports, writes its fixes, or shows the fixes that it would write. */
export type Mode = 'check' | 'fix' | 'diff'

/** The line under a fix that is not safe. */
export const ONLY_SUGGESTED = '(a suggestion, which --fix does not write)'

const MAX_ADDRESS_LENGTH = 1000

/** An address as it goes into a message. */
export const shortenedAddress = (address: string): string => printable(shorten(address, MAX_ADDRESS_LENGTH))

/** The message, the address and the fix, each on a line of its own. `position` goes before the address. */
export function describeAnnotation({ message, address, fix, safe }: Annotation, position = ''): string {
  const lines = [message]
  if (address) lines.push(position + shortenedAddress(address))
  if (fix) lines.push(`try: ${fix}`)
  if (fix && !safe) lines.push(ONLY_SUGGESTED)
  return lines.map(printable).join('\n')
}
