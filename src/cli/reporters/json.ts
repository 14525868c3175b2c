import type { Change } from '../../check/internal.js'
import { ITEMS, streamJson } from './json-stream.js'
import type { CheckOutcome, CheckTotals, Mode, Reporter } from './reporter.js'

/** Prints the result of `check` as one JSON document. */
export function jsonReporter(mode: Mode): Reporter<CheckOutcome, CheckTotals> {
  const stream = streamJson({ findings: ITEMS })
  const allChanges: (Change & { file: string })[] = []
  const allNotes: { file: string; message: string }[] = []
  return {
    add(file, { findings, notes, changes = [] }) {
      for (const { line, column, severity, rule, message, fix, safe, address } of findings) {
        stream.push({ file, line, column, severity, rule, message, fix, safe, address })
      }
      for (const { line, column, before, after } of changes) allChanges.push({ file, line, column, before, after })
      for (const { message } of notes) allNotes.push({ file, message })
    },
    end({ files, checked, skipped, records }) {
      const changes = mode === 'check' ? undefined : allChanges
      const fixed = mode === 'fix' ? allChanges.length : undefined
      stream.end({ findings: ITEMS, notes: allNotes, changes, files, checked, skipped, records, fixed })
    },
  }
}
