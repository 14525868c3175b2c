import { printable } from '../../errors.js'
import { isFailure, type ProbeStatus, STATUSES } from '../../probe/result.js'
import { ARGUMENT_NAME, shortenedAddress } from '../reporters/reporter.js'
import { count, printNotes } from '../reporters/text.js'
import { columnWidth, type Paint, padToWidth, painterFor, print } from '../terminal.js'
import type { Probed, ProbeReporter, ProbeTotals } from './outcome.js'

/** For people: a line for each address, under it what there is to add, and a summary. */
export function probeTextReporter(): ProbeReporter {
  const rows: { place: string; result: Probed }[] = []
  return {
    add(file, { results, notes }) {
      printNotes(file, notes)
      for (const result of results) {
        const place = file === ARGUMENT_NAME ? '' : `${printable(file)}:${result.line}:${result.column}  `
        rows.push({ place, result })
      }
    },
    end(totals) {
      const paint = painterFor(process.stdout)
      const results = rows.map(({ result }) => result)
      const placeWidth = columnWidth(rows.map(({ place }) => place))
      const statusWidth = columnWidth(results.map(({ status }) => status))
      const timeWidth = columnWidth(results.map(timeOf))
      for (const { place, result } of rows) {
        const status = paintStatus(result.status, paint) + ' '.repeat(statusWidth - result.status.length)
        print(
          `${padToWidth(place, placeWidth)}${status}  ${timeOf(result).padStart(timeWidth)}  ${shortenedAddress(result.address)}`,
        )
        for (const detail of detailsOf(result, paint)) print(`  ${detail}`)
      }
      if (rows.length > 0) print('')
      for (const line of summary(results, totals)) print(line)
    },
  }
}

function paintStatus(status: ProbeStatus, paint: Paint): string {
  if (isFailure(status)) return paint('error', status)
  return paint(status === 'skipped' ? 'warning' : 'good', status)
}

/** That of the endpoint that decides. */
function timeOf({ status, endpoints }: Probed): string {
  const milliseconds = endpoints.find((endpoint) => endpoint.status === status)?.milliseconds
  return milliseconds === undefined ? '-' : `${milliseconds} ms`
}

function detailsOf({ address, status, peerId, message, endpoints }: Probed, paint: Paint): string[] {
  const failed = endpoints.length > 1 ? endpoints.filter((endpoint) => isFailure(endpoint.status)) : []
  const saysItAll = status === 'verified' && address.endsWith(`/${peerId}`) && failed.length === 0
  if (saysItAll) return []
  return [
    message,
    ...failed.map((each) => `${paintStatus(each.status, paint)}  ${shortenedAddress(each.address)}: ${each.message}`),
  ]
}

function summary(results: Probed[], { files, malformed, passedOver, ignored }: ProbeTotals): string[] {
  let work = count(results.length, 'address', 'addresses')
  if (files > 1) work += ` in ${files} files`
  const tallies = STATUSES.flatMap((status) => {
    const { length } = results.filter((result) => result.status === status)
    return length > 0 ? `${length} ${status}` : []
  })
  const lines = [
    `${work}: ${tallies.join(', ') || 'nothing to report'}${ignored > 0 ? `; ${ignored} more ignored` : ''}`,
  ]
  if (passedOver > 0) {
    lines.push(
      `${passedOver} passed over: listeners, filters, placeholders, and those with neither a peer id nor a --role`,
    )
  }
  const outside = results.filter(({ status, message }) => status === 'skipped' && message.includes('scopes allowed'))
  if (outside.length > 0) lines.push(`${outside.length} outside the scopes; to allow more, say --scopes public,private`)
  if (malformed > 0) lines.push(describeMalformed(malformed))
  return lines
}

export const describeMalformed = (malformed: number): string =>
  `${count(malformed, 'malformed address', 'malformed addresses')} not probed; "multiaddr check" says what is wrong`
