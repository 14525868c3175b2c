import { type ConfigReport, checkConfig, type FixOptions } from '../check/index.js'
import { checkAddress, planFixes, ruleNamed } from '../check/internal.js'
import { readArguments, UsageError } from './arguments.js'
import { fileError, reasonOf, STDIN } from './files.js'
import { startProgress } from './progress.js'
import { FORMAT_OPTIONS, formatFrom } from './reporters/format.js'
import { githubReporter } from './reporters/github.js'
import { jsonReporter } from './reporters/json.js'
import { ARGUMENT_NAME, type CheckOutcome, type CheckTotals, type Mode } from './reporters/reporter.js'
import { type RuleText, sarifReporter } from './reporters/sarif.js'
import { summaryOfRun, textReporter } from './reporters/text.js'
import { rewriteFile } from './rewrite.js'
import { SOURCE_OPTIONS, sourcesFrom } from './sources.js'
import { Tally } from './tally.js'
import { complain, drained } from './terminal.js'

const OPTIONS = {
  ...SOURCE_OPTIONS,
  ...FORMAT_OPTIONS,
  strict: { type: 'boolean', default: false },
  fix: { type: 'boolean', default: false },
  diff: { type: 'boolean', default: false },
} as const

const REPORTERS = {
  text: textReporter,
  json: jsonReporter,
  github: (mode: Mode) => githubReporter((totals: CheckTotals) => summaryOfRun(totals, mode)),
  sarif: () => sarifReporter('multiaddr', textOfRule),
}

/** Runs `multiaddr check`. */
export async function checkCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  if (positionals.length === 0) throw new UsageError('check needs a file, a folder such as ".", an address, or "-"')
  const mode = modeOf(values)
  const format = formatFrom(values)
  if (mode === 'diff' && format !== 'text' && format !== 'json') {
    throw new UsageError(`--diff prints text or json, not ${format}`)
  }
  const sources = await sourcesFrom(values)
  const addresses = positionals.filter(sources.isAddress)
  const paths = positionals.filter((argument) => !sources.isAddress(argument))
  if (mode !== 'check' && addresses.length > 0) throw new UsageError(`--${mode} is for files, not for an address`)
  if (mode === 'fix' && paths.includes(STDIN)) throw new UsageError('--fix cannot write to standard input; try --diff')

  const tally = new Tally(REPORTERS[format](mode), values.strict)
  const showProgress = startProgress()
  for (const address of addresses) tally.add(ARGUMENT_NAME, checkAddress(address, sources.options))
  for (const source of sources.of(paths)) {
    const options = { ...source.options, strict: values.strict }
    const outcome = await source.read((bytes, isFixable) => {
      if (!isFixable) return withSuggestionsOnly(checkConfig(bytes, options))
      return mode === 'fix' ? fix(source.path, bytes, options) : check(bytes, options, mode)
    })
    if (outcome) tally.addFile(source.name, outcome)
    showProgress(`Files checked: ${tally.files}`)
    await drained()
  }
  tally.end()
}

function textOfRule(id: string): RuleText {
  return {
    summary: ruleNamed(id)?.summary ?? id,
    meaning:
      'An error means that the address cannot work. A warning means that it works only in some programs or networks.',
    advice:
      'Correct the address. The message may suggest a fix after "try:". "multiaddr check --fix" writes the safe fixes.',
  }
}

function modeOf({ fix, diff }: { fix: boolean; diff: boolean }): Mode {
  if (diff) return 'diff'
  return fix ? 'fix' : 'check'
}

function check(bytes: Uint8Array, options: FixOptions, mode: Mode): CheckOutcome {
  const report = checkConfig(bytes, options)
  const hasDiff = mode === 'diff' && report.findings.length > 0
  return hasDiff ? { ...report, changes: planFixes(bytes, options).changes } : report
}

function withSuggestionsOnly(report: ConfigReport): CheckOutcome {
  const findings = report.findings.map((finding) => (finding.fix ? { ...finding, safe: false } : finding))
  return { ...report, findings }
}

function fix(path: string, bytes: Uint8Array, options: FixOptions): CheckOutcome {
  const plan = planFixes(bytes, options)
  try {
    if (plan.fixed > 0) rewriteFile(path, bytes, plan.output)
    return plan
  } catch (error) {
    complain(fileError(path, new Error(`not fixed: ${reasonOf(error)}`)), 2)
    return checkConfig(bytes, options)
  }
}
