import type { Change } from '../../check/internal.js'
import { printable } from '../../errors.js'
import { describeFault } from '../fault.js'
import { type Paint, painterFor, print } from '../terminal.js'
import type { Mode, Reporter, Totals } from './reporter.js'

/** For people: each fault with carets under it, and a summary. */
export function textReporter(mode: Mode): Reporter {
  const paint = painterFor(process.stdout)
  return {
    add(file, { findings, changes = [] }) {
      for (const change of changes) print(`${describeChange(file, change, mode, paint)}\n`)
      if (mode === 'diff') return
      for (const finding of findings) {
        print(`${describeFault(`${file}:${finding.line}:${finding.column}`, finding, paint)}\n`)
      }
    },
    end: (totals) => print(summary(totals, mode)),
  }
}

function describeChange(file: string, { line, column, before, after }: Change, mode: Mode, paint: Paint): string {
  const place = `${printable(file)}:${line}:${column}`
  return [
    mode === 'fix' ? `${place}  ${paint('fix', 'fixed')}` : place,
    paint('error', `- ${printable(before)}`),
    paint('fix', `+ ${printable(after)}`),
  ].join('\n')
}

function summary({ files, checked, skipped, errors, warnings, changes }: Totals, mode: Mode): string {
  let work = `${count(checked, 'address', 'addresses')} checked`
  if (files > 1) work += ` in ${files} files`
  if (skipped > 0) work += `, ${skipped} skipped for placeholders`
  const faults = `${count(errors, 'error', 'errors')}, ${count(warnings, 'warning', 'warnings')}`
  if (mode === 'fix') return `${work}, ${changes} fixed: ${faults}`
  if (mode === 'diff') return `${work}: ${faults}; --fix would mend ${changes}`
  return `${work}: ${faults}`
}

const count = (number: number, one: string, many: string): string => `${number} ${number === 1 ? one : many}`
