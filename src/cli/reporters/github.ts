import { printable } from '../../errors.js'
import { print } from '../terminal.js'
import { type Annotated, describeAnnotation, isFile, type Reporter } from './reporter.js'

/** Workflow commands, which GitHub Actions shows as annotations in a pull request. */
export function githubReporter(): Reporter<Annotated> {
  return {
    add(file, { findings, notes }) {
      // The job's log shows only the text, so that has the place too.
      for (const { message } of notes) {
        printCommand('notice', isFile(file) ? { file } : {}, printable(`${file}: ${message}`))
      }
      for (const finding of findings) {
        const { severity, rule, line, column } = finding
        const place = isFile(file) ? { file, line, col: column } : {}
        printCommand(severity, { ...place, title: rule }, describeAnnotation(finding, `${file}:${line}:${column}  `))
      }
    },
    end() {},
  }
}

function printCommand(name: string, properties: object, text: string): void {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(`${value}`)}`)
  print(`::${name} ${pairs.join(',')}::${escapeData(text)}`)
}

/** A line break would start a new command. */
const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent)

/** GitHub has no escape for the other control characters, so they are spelt out. */
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent).replace(/\p{C}/gu, printable)
