import { isFailure } from '../../probe/result.js'
import type { Format } from '../reporters/format.js'
import { githubReporter } from '../reporters/github.js'
import { ITEMS, streamJson } from '../reporters/json-stream.js'
import { type Annotated, type Annotation, ARGUMENT_NAME, type Reporter } from '../reporters/reporter.js'
import { sarifReporter } from '../reporters/sarif.js'
import { inform } from '../terminal.js'
import type { Probed, ProbeReporter, RunWarning } from './report.js'
import { textOfProbeRule } from './rule-texts.js'
import { describeOmissions } from './summary.js'
import { probeTextReporter } from './text.js'

export const REPORTERS: Record<Format, () => ProbeReporter> = {
  text: probeTextReporter,
  json: jsonReporter,
  github: () => annotationsTo(githubReporter()),
  sarif: () => annotationsTo(sarifReporter('multiaddr probe', textOfProbeRule)),
}

function jsonReporter(): ProbeReporter {
  const stream = streamJson({ results: ITEMS })
  const allWarnings: object[] = []
  const allNotes: object[] = []
  return {
    add(file, report) {
      for (const { line, column, address, status, peerId, message, warnings, endpoints } of report.results) {
        const position = file === ARGUMENT_NAME ? {} : { file, line, column }
        stream.push({ ...position, address, status, peerId, message, warnings, endpoints })
      }
      for (const { rule, message, line, column } of report.warnings) {
        allWarnings.push({ rule, message, file, line, column })
      }
      for (const { message } of report.notes) allNotes.push({ file, message })
    },
    end({ counts, warnings }) {
      stream.end({ results: ITEMS, warnings: [...allWarnings, ...warnings], notes: allNotes, ...counts })
    },
  }
}

const NOWHERE = { address: '', line: 1, column: 1, endLine: 1, endColumn: 1 }

/** Passes the failures and warnings to one of the reporters of `check`. */
function annotationsTo(reporter: Reporter<Annotated>): ProbeReporter {
  const asAnnotation = (warning: RunWarning): Annotation => ({ ...NOWHERE, ...warning, severity: 'warning' })
  return {
    add(file, { results, warnings, notes, isDryRun }) {
      const findings = [...results.flatMap(annotationsOf), ...warnings.map(asAnnotation)]
      findings.sort((a, b) => a.line - b.line || a.column - b.column)
      const listed = isDryRun ? results.map(({ address }) => ({ message: `would probe ${address}` })) : []
      reporter.add(file, { findings, notes: [...notes, ...listed] })
    },
    end(totals) {
      reporter.add(ARGUMENT_NAME, { findings: totals.warnings.map(asAnnotation), notes: [] })
      reporter.end(totals)
      describeOmissions(totals).forEach(inform)
    },
  }
}

/** A failure has no fix, because the id that answered may be an impostor's. */
function annotationsOf(result: Probed): Annotation[] {
  const failures: Annotation[] = isFailure(result.status) ? [{ ...result, severity: 'error', rule: result.status }] : []
  return [
    ...failures,
    ...result.warnings.map((warning): Annotation => ({ ...result, ...warning, severity: 'warning' })),
  ]
}
