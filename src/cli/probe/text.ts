import { printable } from '../../errors.js'
import { isFailure, type ProbeStatus } from '../../probe/result.js'
import { ARGUMENT_NAME, shortenedAddress } from '../reporters/reporter.js'
import { printNotes } from '../reporters/text.js'
import { columnWidth, type Paint, padToWidth, painterFor, print } from '../terminal.js'
import type { FilePosition, InputWarning, Probed, ProbeReporter } from './report.js'
import { describeOmissions, describeResults } from './summary.js'

interface Row<T> {
  /** Empty for an argument. Otherwise it ends with the gap to the next column. */
  readonly position: string
  readonly item: T
}

/** The output for people: a line for each address with its details under it, then other warnings, and a summary. */
export function probeTextReporter(): ProbeReporter {
  const paint = painterFor(process.stdout)
  const rows: Row<Probed>[] = []
  const warningRows: Row<InputWarning>[] = []
  return {
    add(file, { results, warnings, notes }) {
      printNotes(file, notes)
      for (const item of results) rows.push({ position: positionOf(file, item), item })
      for (const item of warnings) warningRows.push({ position: positionOf(file, item), item })
    },
    end(totals) {
      if (totals.isDryRun) printList(rows)
      else printResults(rows, paint)
      for (const { position, item } of warningRows) {
        print(`${position}${describeWarning(item, paint)}\n  ${shortenedAddress(item.address)}`)
      }
      for (const warning of totals.warnings) print(describeWarning(warning, paint))
      const results = rows.map(({ item }) => item)
      const warnings = [...results.flatMap((result) => result.warnings), ...warningRows, ...totals.warnings].length
      if (rows.length + warnings > 0) print('')
      for (const line of [describeResults(results, warnings, totals), ...describeOmissions(totals)]) print(line)
    },
  }
}

const positionOf = (file: string, { line, column }: FilePosition): string =>
  file === ARGUMENT_NAME ? '' : `${printable(file)}:${line}:${column}  `

function printList(rows: Row<Probed>[]): void {
  const width = columnWidth(rows.map(({ position }) => position))
  for (const { position, item } of rows) print(padToWidth(position, width) + shortenedAddress(item.address))
}

function printResults(rows: Row<Probed>[], paint: Paint): void {
  const positionWidth = columnWidth(rows.map(({ position }) => position))
  const statusWidth = columnWidth(rows.map(({ item }) => item.status))
  const timeWidth = columnWidth(rows.map(({ item }) => timeOf(item)))
  for (const { position, item } of rows) {
    const status = paintStatus(item.status, paint) + ' '.repeat(statusWidth - item.status.length)
    const time = timeOf(item).padStart(timeWidth)
    print(`${padToWidth(position, positionWidth)}${status}  ${time}  ${shortenedAddress(item.address)}`)
    for (const detail of detailsOf(item, paint)) print(`  ${detail}`)
  }
}

function paintStatus(status: ProbeStatus, paint: Paint): string {
  if (isFailure(status)) return paint('error', status)
  return paint(status === 'skipped' ? 'warning' : 'good', status)
}

const describeWarning = ({ rule, message }: { rule: string; message: string }, paint: Paint): string =>
  `${paint('warning', 'warning')}  ${message}  [${rule}]`

/** The time of the endpoint that decides the status. */
function timeOf({ status, endpoints }: Probed): string {
  const milliseconds = endpoints.find((endpoint) => endpoint.status === status)?.milliseconds
  return milliseconds === undefined ? '-' : `${milliseconds} ms`
}

function detailsOf({ address, status, peerId, message, warnings, endpoints }: Probed, paint: Paint): string[] {
  const failed = endpoints.length > 1 ? endpoints.filter((endpoint) => isFailure(endpoint.status)) : []
  const isObvious = status === 'verified' && address.endsWith(`/${peerId}`)
  return [
    ...(isObvious ? [] : [message]),
    ...warnings.map((warning) => describeWarning(warning, paint)),
    ...failed.map((each) => `${paintStatus(each.status, paint)}  ${shortenedAddress(each.address)}: ${each.message}`),
  ]
}
