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

/** For people: each fault with carets under it, and a summary. */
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
    end: (totals) => print(summary(totals, mode)),
  }
}

export function printNotes(file: string, notes: Annotated['notes']): void {
  for (const { message } of notes) print(`${printable(file)}  note  ${printable(message)}\n`)
}

function describeChange(file: string, { line, column, before, after }: Change, mode: Mode, paint: Paint): string {
  const place = `${printable(file)}:${line}:${column}`
  return [
    mode === 'fix' ? `${place}  ${paint('good', 'fixed')}` : place,
    paint('error', `- ${printable(before)}`),
    paint('good', `+ ${printable(after)}`),
  ].join('\n')
}

function summary({ files, checked, skipped, errors, warnings, changes, suggestions }: CheckTotals, mode: Mode): string {
  let work = `${count(checked, 'address', 'addresses')} checked`
  if (files > 1) work += ` in ${files} files`
  if (skipped > 0) work += `, ${skipped} skipped for placeholders`
  const faults = `${count(errors, 'error', 'errors')}, ${count(warnings, 'warning', 'warnings')}`
  const left = suggestions > 0 ? `; ${count(suggestions, 'fix is', 'fixes are')} only suggested` : ''
  if (mode === 'fix') return `${work}, ${changes} fixed: ${faults}${left}`
  if (mode === 'diff') return `${work}: ${faults}; --fix would fix ${changes}${left}`
  return `${work}: ${faults}`
}

export const count = (number: number, one: string, many: string): string => `${number} ${number === 1 ? one : many}`
