import { checkConfig, type FixOptions } from '../check/index.js'
import { BinaryFileError, planFixes } from '../check/internal.js'
import { fileError, readFile, readSource, reasonOf, STDIN } from './files.js'
import { type Mode, type Outcome, STDIN_NAME } from './reporters/reporter.js'
import type { InputFile } from './repository/inputs.js'
import { readIfConfig } from './repository/kinds.js'
import { rewrite } from './rewrite.js'
import { complain } from './terminal.js'

/** Undefined for a file that was passed over, or that could not be read, which this reports. */
export async function checkFile(
  { path, isNamed }: InputFile,
  options: FixOptions,
  mode: Mode,
): Promise<Outcome | undefined> {
  try {
    const source = await (isNamed ? readFile(path) : readIfConfig(path))
    if (!source) return undefined
    const fileOptions = { ...options, filename: path }
    return mode === 'fix' ? fix(path, source, fileOptions) : check(source, fileOptions, mode)
  } catch (error) {
    // A file may turn binary further on.
    const isBinary = error instanceof BinaryFileError
    if (isNamed || !isBinary) complain(fileError(path, error), 2)
    return undefined
  }
}

export async function checkStandardInput(options: FixOptions, mode: Mode): Promise<Outcome | undefined> {
  try {
    return check(await readSource(STDIN), options, mode)
  } catch (error) {
    complain(fileError(STDIN_NAME, error), 2)
    return undefined
  }
}

function check(source: Uint8Array, options: FixOptions, mode: Mode): Outcome {
  const report = checkConfig(source, options)
  const hasDiff = mode === 'diff' && report.findings.length > 0
  return hasDiff ? { ...report, changes: planFixes(source, options).changes } : report
}

function fix(path: string, source: Uint8Array, options: FixOptions): Outcome {
  const plan = planFixes(source, options)
  try {
    if (plan.fixed > 0) rewrite(path, source, plan.output)
    return plan
  } catch (error) {
    complain(fileError(path, new Error(`not fixed: ${reasonOf(error)}`)), 2)
    return checkConfig(source, options)
  }
}
