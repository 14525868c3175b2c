import type { ConfigFinding } from '../../check/index.js'
import { printable, shorten } from '../../errors.js'
import { print } from '../terminal.js'
import { ARGUMENT_NAME, MAX_ADDRESS_LENGTH, type Reporter, STDIN_NAME } from './reporter.js'

/** Workflow commands, which GitHub Actions shows as annotations in a pull request. */
export function githubReporter(): Reporter {
  return {
    add(file, { findings }) {
      for (const finding of findings) print(annotation(file, finding))
    },
    end() {},
  }
}

function annotation(file: string, { line, column, severity, rule, message, address, fix }: ConfigFinding): string {
  const isFile = file !== ARGUMENT_NAME && file !== STDIN_NAME
  const place = isFile ? `file=${escapeProperty(file)},line=${line},col=${column},` : ''
  // The job's log shows only the text, so that has the place too.
  const lines = [message, `${file}:${line}:${column}  ${shorten(address, MAX_ADDRESS_LENGTH)}`]
  if (fix) lines.push(`try: ${fix}`)
  return `::${severity} ${place}title=${rule}::${escapeData(lines.map(printable).join('\n'))}`
}

/** A line break would start a new command. */
const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent)

/** GitHub has no escape for the other control characters, so they are spelt out. */
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent).replace(/\p{C}/gu, printable)
