import { printable } from '../../errors.js'
import { print } from '../terminal.js'
import { type Annotated, describeAnnotation, isFile, type Reporter } from './reporter.js'
import { describeCounts } from './text.js'

/** GitHub shows this many annotations of each level for a step, and drops the others without a word. */
const MAX_ANNOTATIONS = 10

/**
 * Prints workflow commands, which GitHub Actions shows as annotations in a pull request, and then the totals.
 * `summaryOf` words that last line. By default, the line only counts the errors and warnings.
 */
export function githubReporter<Totals>(summaryOf?: (totals: Totals) => string): Reporter<Annotated, Totals> {
  const counts = { error: 0, warning: 0 }
  return {
    add(file, { findings, notes }) {
      // The job's log shows only the text of a command, so the text repeats the position.
      for (const { message } of notes) {
        printCommand('notice', isFile(file) ? { file } : {}, printable(`${file}: ${message}`))
      }
      for (const finding of findings) {
        const { severity, rule, line, column } = finding
        const position = isFile(file) ? { file, line, col: column } : {}
        counts[severity]++
        printCommand(severity, { ...position, title: rule }, describeAnnotation(finding, `${file}:${line}:${column}  `))
      }
    },
    end(totals) {
      const summary = summaryOf?.(totals) ?? describeCounts(counts.error, counts.warning)
      if (Math.max(counts.error, counts.warning) <= MAX_ANNOTATIONS) return print(summary)
      const limit = `GitHub shows only ${MAX_ANNOTATIONS} annotations of each level; the log of this step lists every finding`
      printCommand('notice', { title: 'multiaddr' }, `${summary}. ${limit}`)
    },
  }
}

function printCommand(name: string, properties: object, text: string): void {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(`${value}`)}`)
  print(`::${name} ${pairs.join(',')}::${escapeData(text)}`)
}

// A line break would start a new command.
const RESERVED_IN_DATA = /[%\r\n]/g
const RESERVED_IN_PROPERTY = /[%\r\n:,]/g
const CONTROL_CHARACTER = /\p{C}/gu

const escapeData = (text: string): string => text.replace(RESERVED_IN_DATA, encodeURIComponent)

/** GitHub has no escape for the other control characters, so they are printed as `\u…`. */
const escapeProperty = (text: string): string =>
  text.replace(RESERVED_IN_PROPERTY, encodeURIComponent).replace(CONTROL_CHARACTER, printable)
