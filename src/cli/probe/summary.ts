import { STATUSES } from '../../probe/result.js'
import { count } from '../reporters/text.js'
import type { Probed, ProbeTotals } from './report.js'

/** The first line of the summary: how many addresses have each status, and how many warnings there are. */
export function describeResults(results: Probed[], warnings: number, { counts, isDryRun }: ProbeTotals): string {
  let work = count(results.length, 'address', 'addresses')
  if (counts.files > 1) work += ` in ${counts.files} files`
  const tallies = STATUSES.flatMap((status) => {
    const { length } = results.filter((result) => result.status === status)
    return length > 0 ? `${length} ${status}` : []
  })
  const parts = [isDryRun ? `${work} would be probed` : [work, tallies.join(', ')].filter(Boolean).join(': ')]
  if (warnings > 0) parts.push(count(warnings, 'warning', 'warnings'))
  return parts.join('; ')
}

/** A line for each reason why addresses were not probed, or are not shown. */
export function describeOmissions({ counts, outOfScope }: ProbeTotals): string[] {
  const { suppressed, ignored, passedOver, malformed, unfinished } = counts
  const addresses = (number: number): string => count(number, 'address', 'addresses')
  const lines: [number, string][] = [
    [suppressed, `${count(suppressed, 'failure', 'failures')} suppressed`],
    [ignored - suppressed, `${addresses(ignored - suppressed)} ignored because of a comment`],
    [passedOver, `${passedOver} not for dialling: listeners, filters, placeholders, or no peer id and no --role`],
    [outOfScope.count, `${outOfScope.count} outside the scopes; to allow more, pass --scopes ${outOfScope.scopes}`],
    [malformed, `${count(malformed, 'malformed address', 'malformed addresses')} not probed; run "multiaddr check"`],
    [unfinished, `${addresses(unfinished)} not finished, because the run ended early`],
  ]
  return lines.filter(([number]) => number > 0).map(([, line]) => line)
}
