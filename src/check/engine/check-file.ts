import { safeMessage } from '../../errors.js'
import type { Problem } from '../rules/rule.js'
import type { Span } from '../text/edits.js'
import { decodeSource } from '../text/encoding.js'
import { inSource } from '../text/excerpt.js'
import { rangesIn } from '../text/lines.js'
import { type Finding, maskDiagnosis } from './diagnose.js'
import { type ConfigOptions, type ConfigSettings, configSettingsOf } from './file-options.js'
import { examineOccurrence, type Judgement, judgeFile, type OccurrenceResult } from './judge.js'

/**
 * The most serious problem of one address or node record in a file. Secrets in its `address` and its `fix` are masked.
 * `safe` is true if `fixConfig` would write the fix.
 */
export interface ConfigFinding extends Finding {
  /** The line on which the fault starts, counted from 1. */
  line: number
  /** The column at which the fault starts, in characters counted from 1. */
  column: number
  /** The line on which the fault ends. */
  endLine: number
  /** The column just after the fault. */
  endColumn: number
  /** The address, to which `span` refers. A finding holds nothing else from the line. */
  address: string
}

/** What `checkConfig` found. */
export interface ConfigReport {
  /** How many multiaddrs were checked, including those that have a finding. */
  checked: number
  /** How many multiaddrs have a placeholder, and no finding in the text around it. */
  skipped: number
  /** How many node records (ENRs) were checked. `checked` and `skipped` count only multiaddrs. */
  records: number
  /** One finding for each address or record that has a problem, in the order of the file. */
  findings: ConfigFinding[]
  /** Why a part of the file that seems to hold addresses could not be parsed, or was not read as it is written. */
  notes: {
    /** The line and the reason. */
    message: string
  }[]
}

/**
 * Finds the multiaddrs and node records in a config file of any format, and checks them. An address in a key, a flag or
 * a variable of a known program is checked for that program's target and role. Throws a `MultiaddrError` for a binary
 * file, or for a file over 128 MiB.
 *
 * @example
 * ```js
 * import { checkConfig } from 'multiaddr-kit/check'
 *
 * const { findings } = checkConfig('polkadot --public-addr /ip4/0.0.0.0/tcp/30333', { filename: 'start.sh' })
 * findings[0].rule // → 'wildcard'
 * findings[0].column // → 29
 * ```
 */
export function checkConfig(source: string | Uint8Array, options?: ConfigOptions): ConfigReport {
  return reportOf(judgeFile(decodeSource(source), configSettingsOf(options)))
}

/** As `checkConfig`, for a text that is one address whatever it looks like, such as an argument of the command. */
export function checkAddress(text: string, options?: ConfigOptions): ConfigReport {
  return reportOf(judgeFile(text, { ...configSettingsOf(options), isOneAddress: true }))
}

const SEARCHED_FOR = 'the file only compares or removes this address, so that may be intended'

const pointAt = (offset = 0): Span => ({ start: offset, end: offset })

export function reportOf({ text, settings, checked, skipped, records, results, obstacles }: Judgement): ConfigReport {
  const faultOf = ({ occurrence, worst }: OccurrenceResult): Span => inSource(occurrence.value, worst?.span)
  const others = [...results.map(({ worst }) => worst?.otherOffset), ...obstacles.map(({ offset }) => offset)]
  const rangeOf = rangesIn(text, [...results.map(faultOf), ...others.map(pointAt)])
  const lineAt = (offset: number): string => `line ${rangeOf(pointAt(offset)).line}`
  const findings = results.map((result): ConfigFinding => {
    const { message, ...finding } = findingIn(result, settings)
    const other = result.worst?.otherOffset
    const withLine = other === undefined ? message : `${message} on ${lineAt(other)}`
    return {
      ...rangeOf(faultOf(result)),
      message: result.occurrence.isSearchedFor ? safeMessage(`${withLine}; ${SEARCHED_FOR}`) : withLine,
      ...finding,
    }
  })
  const notes = obstacles.map(({ reason, offset }) => ({ message: `${lineAt(offset)}: ${reason}` }))
  return { checked, skipped, records, findings, notes }
}

function findingIn(
  { occurrence, worst, fix, written }: OccurrenceResult,
  settings: ConfigSettings,
): Finding & { address: string } {
  const shown = maskDiagnosis(occurrence.value.text, { problems: [worst as Problem], fix }, (masked) =>
    examineOccurrence(masked, occurrence, settings),
  )
  const { address, fix: fixed } = shown
  const finding = shown.findings[0] as Finding
  const span = { start: Math.min(finding.span.start, address.length), end: Math.min(finding.span.end, address.length) }
  return { ...finding, span, ...(fixed && { fix: fixed, safe: written !== undefined }), address }
}
