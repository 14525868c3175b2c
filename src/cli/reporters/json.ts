import type { Change } from '../../check/internal.js'
import { ITEMS, streamJson } from './json-stream.js'
import type { Mode, Reporter } from './reporter.js'

/** For programs. */
export function jsonReporter(mode: Mode): Reporter {
  const stream = streamJson({ findings: ITEMS })
  const allChanges: (Change & { file: string })[] = []
  return {
    add(file, { findings, changes = [] }) {
      for (const { line, column, severity, rule, message, fix, address } of findings) {
        stream.push({ file, line, column, severity, rule, message, fix, address })
      }
      for (const { line, column, before, after } of changes) allChanges.push({ file, line, column, before, after })
    },
    end({ files, checked, skipped }) {
      const changes = mode === 'check' ? undefined : allChanges
      const fixed = mode === 'fix' ? allChanges.length : undefined
      stream.end({ findings: ITEMS, changes, files, checked, skipped, fixed })
    },
  }
}
