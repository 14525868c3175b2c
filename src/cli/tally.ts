import type { CheckOutcome, CheckTotals, Reporter } from './reporters/reporter.js'
import { fail } from './terminal.js'

/** Counts the outcomes of a run, sets the exit status, and passes each outcome to the reporter. */
export class Tally {
  readonly #totals: CheckTotals = {
    files: 0,
    checked: 0,
    skipped: 0,
    records: 0,
    errors: 0,
    warnings: 0,
    changes: 0,
    suggestions: 0,
  }
  readonly #reporter: Reporter<CheckOutcome, CheckTotals>
  readonly #isStrict: boolean

  constructor(reporter: Reporter<CheckOutcome, CheckTotals>, isStrict: boolean) {
    this.#reporter = reporter
    this.#isStrict = isStrict
  }

  get files(): number {
    return this.#totals.files
  }

  addFile(name: string, outcome: CheckOutcome): void {
    this.#totals.files++
    this.add(name, outcome)
  }

  add(name: string, outcome: CheckOutcome): void {
    const totals = this.#totals
    totals.checked += outcome.checked
    totals.skipped += outcome.skipped
    totals.records += outcome.records
    totals.changes += outcome.changes?.length ?? 0
    for (const { severity, safe } of outcome.findings) {
      if (severity === 'error') totals.errors++
      else totals.warnings++
      if (safe === false) totals.suggestions++
    }
    if (totals.errors > 0 || (this.#isStrict && totals.warnings > 0)) fail(1)
    this.#reporter.add(name, outcome)
  }

  end(): void {
    this.#reporter.end(this.#totals)
  }
}
