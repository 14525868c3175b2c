// What the reporters of `probe` are given.
import type { Scope } from '../../net/scope.js'
import type { Annotated, Annotation, Reporter } from '../reporters/reporter.js'
import type { MaskedResult } from './masking.js'

export type FilePosition = Pick<Annotation, 'line' | 'column' | 'endLine' | 'endColumn'>

export type Probed = MaskedResult & FilePosition

/** A warning about the input or the whole run, and not about a result. */
export interface RunWarning {
  readonly rule: 'malformed' | 'nothing-probed'
  readonly message: string
}

/** A warning about an address in a file that was not probed. */
export interface InputWarning extends RunWarning, FilePosition {
  readonly address: string
}

/** The results of one argument, one file or standard input. */
interface InputReport {
  readonly results: readonly Probed[]
  readonly warnings: readonly InputWarning[]
  readonly notes: Annotated['notes']
  readonly isDryRun: boolean
}

/** How many addresses were left out before probing. */
export interface Unprobed {
  malformed: number
  /** Listeners, filters, placeholders, and addresses that are not known to be for dialling. */
  passedOver: number
  /** Those under the comment `multiaddr-ignore`. */
  ignored: number
}

/** The counts in the JSON output. Here `ignored` includes the `suppressed` failures. */
export interface ProbeCounts extends Unprobed {
  files: number
  /** Failures that a comment or the settings suppress. */
  suppressed: number
  /** Addresses that have no result, because of Ctrl-C or an internal error. */
  unfinished: number
}

export interface ProbeTotals {
  readonly counts: ProbeCounts
  /** The warnings that belong to no input. */
  readonly warnings: readonly RunWarning[]
  /** How many addresses were skipped because of `--scopes`, and the scopes that would allow them too. */
  readonly outOfScope: { readonly count: number; readonly scopes: readonly Scope[] }
  readonly isDryRun: boolean
}

export type ProbeReporter = Reporter<InputReport, ProbeTotals>
