import type { Scope } from '../../net/scope.js'
import { isFailure } from '../../probe/result.js'
import { isFile } from '../reporters/reporter.js'
import { count } from '../reporters/text.js'
import type { Sources } from '../sources.js'
import { fail } from '../terminal.js'
import { type Input, type ListedAddress, suppressorOf } from './inputs.js'
import { masked } from './masking.js'
import type { ProbeCounts, Probed, ProbeReporter, RunWarning } from './report.js'
import type { ListedResult, ListedResults } from './run.js'

interface TallyOptions {
  readonly isStrict: boolean
  readonly isDryRun: boolean
  readonly scopes: readonly Scope[]
}

/** Drops what is suppressed, counts the rest, sets the exit status, and passes the results to the reporter. */
export class ProbeTally {
  readonly #counts: ProbeCounts = { files: 0, malformed: 0, passedOver: 0, ignored: 0, suppressed: 0, unfinished: 0 }
  readonly #outOfScope: ReadonlySet<Scope>[] = []
  #hasProbed = false

  constructor(
    private readonly reporter: ProbeReporter,
    private readonly options: TallyOptions,
  ) {}

  add(input: Input, results: ListedResults): void {
    const { name, addresses, warnings, notes } = input
    if (isFile(name)) this.#counts.files++
    for (const key of ['malformed', 'passedOver', 'ignored'] as const) this.#counts[key] += input[key]
    const probed = addresses.flatMap((listed) => this.#count(listed, results.get(listed)) ?? [])
    if (probed.some(({ status }) => isFailure(status))) fail(1)
    this.#failIfStrict([...warnings, ...probed.flatMap((result) => result.warnings)])
    this.reporter.add(name, { results: probed, warnings, notes, isDryRun: this.options.isDryRun })
  }

  end(sources: Sources): void {
    const { isDryRun, scopes } = this.options
    const isEmpty = !this.#hasProbed && this.#counts.unfinished === 0
    const warnings = isEmpty && !suppressorOf(sources.options)('nothing-probed') ? [this.#nothingProbed(sources)] : []
    this.#failIfStrict(warnings)
    const wider = new Set([...scopes, ...this.#outOfScope.flatMap((missing) => [...missing])])
    const outOfScope = { count: this.#outOfScope.length, scopes: [...wider] }
    this.reporter.end({ counts: this.#counts, warnings, outOfScope, isDryRun })
  }

  /** Returns the result as it is to be printed, unless it is missing or suppressed. */
  #count(listed: ListedAddress, listedResult: ListedResult | undefined): Probed | undefined {
    if (!listedResult) {
      this.#counts.unfinished++
      return undefined
    }
    const { address, shown, suppresses, line, column, endLine, endColumn } = listed
    const { missingScopes, ...result } = listedResult
    const { status } = result
    if (isFailure(status) && suppresses(status)) {
      this.#counts.suppressed++
      this.#counts.ignored++
      this.#hasProbed ||= status !== 'unresolved'
      return undefined
    }
    this.#hasProbed ||= status !== 'skipped' || this.options.isDryRun
    if (status === 'skipped' && missingScopes.size > 0) this.#outOfScope.push(missingScopes)
    const warnings = result.warnings.filter(({ rule }) => !suppresses(rule))
    return { line, column, endLine, endColumn, ...masked({ ...result, warnings }, address, shown) }
  }

  #nothingProbed({ skippedSourceFiles }: Sources): RunWarning {
    const parts = [this.options.isDryRun ? 'no address would be dialled' : 'no address was dialled']
    if (this.#outOfScope.length > 0) parts.push(`${this.#outOfScope.length} outside the scopes`)
    if (skippedSourceFiles > 0) {
      parts.push(
        `${count(skippedSourceFiles, 'source file was', 'source files were')} skipped, which --source would read`,
      )
    }
    return { rule: 'nothing-probed', message: parts.join('; ') }
  }

  #failIfStrict(warnings: readonly unknown[]): void {
    if (this.options.isStrict && warnings.length > 0) fail(1)
  }
}
