import type { Annotated, Annotation, Reporter } from '../reporters/reporter.js'
import type { MaskedResult } from './masking.js'

export type FilePosition = Pick<Annotation, 'line' | 'column' | 'endLine' | 'endColumn'>

export type Probed = MaskedResult & FilePosition

/** What came of probing one input. */
interface ProbeOutcome {
  readonly results: readonly Probed[]
  readonly notes: Annotated['notes']
}

/** How many addresses have no result. */
export interface Unprobed {
  malformed: number
  /** Listeners, filters, placeholders, and what is not known to be for dialling. */
  passedOver: number
  /** By a comment or by the settings. */
  ignored: number
}

export interface ProbeTotals extends Unprobed {
  files: number
}

export type ProbeReporter = Reporter<ProbeOutcome, ProbeTotals>
