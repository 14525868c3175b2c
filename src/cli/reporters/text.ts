import type { Change } from '../../check/internal.js'
import { printable } from '../../errors.js'
import { formatDiagnostic } from '../diagnostic.js'
import { type Paint, painterFor, print } from '../terminal.js'
import {
  type Annotated,
  type CheckOutcome,
  type CheckTotals,
  isFile,
  type Mode,
  ONLY_SUGGESTED,
  type Reporter,
} from './reporter.js'

/** Prints each finding with carets under the mistake, and then a summary. */
export function textReporter(mode: Mode): Reporter<CheckOutcome, CheckTotals> {
  const paint = painterFor(process.stdout)
  return {
    add(file, { findings, notes, changes = [] }) {
      printNotes(file, notes)
      for (const change of changes) print(`${describeChange(file, change, mode, paint)}\n`)
      if (mode === 'diff') return
      for (const finding of findings) {
        const { line, column, message, rule } = finding
        print(formatDiagnostic(`${file}:${line}:${column}`, { ...finding, message: `${message}  [${rule}]` }, paint))
        print(isFile(file) && finding.safe === false ? `  ${ONLY_SUGGESTED}\n` : '')
      }
    },
    end: (totals) => print(summaryOfRun(totals, mode)),
  }
}

/** Prints the notes about one file. */
export function printNotes(file: string, notes: Annotated['notes']): void {
  for (const { message } of notes) print(`${printable(file)}  note  ${printable(message)}\n`)
}

function describeChange(file: string, { line, column, before, after }: Change, mode: Mode, paint: Paint): string {
  const position = `${printable(file)}:${line}:${column}`
  return [
    mode === 'fix' ? `${position}  ${paint('good', 'fixed')}` : position,
    paint('error', `- ${printable(before)}`),
    paint('good', `+ ${printable(after)}`),
  ].join('\n')
}

/** The last line of a run of `check`. */
export function summaryOfRun(totals: CheckTotals, mode: Mode): string {
  const { files, checked, skipped, records, errors, warnings, changes, suggestions } = totals
  let work = count(checked, 'address', 'addresses')
  if (records > 0) work += ` and ${count(records, 'node record', 'node records')}`
  work += ' checked'
  if (files > 1) work += ` in ${files} files`
  if (skipped > 0) work += `, ${skipped} skipped because of placeholders`
  const findings = describeCounts(errors, warnings)
  const left = suggestions > 0 ? `; ${count(suggestions, 'fix is', 'fixes are')} only suggested` : ''
  if (mode === 'fix') return `${work}, ${changes} fixed: ${findings}${left}`
  if (mode === 'diff') return `${work}: ${findings}; --fix would fix ${changes}${left}`
  return `${work}: ${findings}`
}

/** As in "1 error, 2 warnings". */
export const describeCounts = (errors: number, warnings: number): string =>
  `${count(errors, 'error', 'errors')}, ${count(warnings, 'warning', 'warnings')}`

/** A number, with its noun in the singular or the plural. */
export const count = (number: number, one: string, many: string): string => `${number} ${number === 1 ? one : many}`
