import { type Finding, worstOf } from '../finding.js'
import type { Conflict } from '../rules/lists.js'
import { findAddresses } from './find.js'
import { ignoreCommentsIn } from './ignore-comments.js'
import { Judge } from './judge.js'
import type { Occurrence } from './occurrence.js'
import type { ConfigSettings } from './options.js'

/** An address with a finding that the user has not accepted. */
export interface Fault {
  readonly occurrence: Occurrence
  /** The one to report. */
  readonly worst: Finding | Conflict
  /** Where that is in the file. */
  readonly offset: number
  readonly findings: readonly Finding[]
  /** Those that the options or a comment accept. */
  readonly ignored: readonly Finding[]
}

export interface Survey {
  checked: number
  skipped: number
  /** In the order of the file. */
  readonly faults: Fault[]
}

/** Finds and judges each address of a file's text. `onAddress` sees them all, sound or not. */
export function survey(text: string, settings: ConfigSettings, onAddress?: (occurrence: Occurrence) => void): Survey {
  const result: Survey = { checked: 0, skipped: 0, faults: [] }
  const judge = new Judge(settings)
  let isAcceptedByComment: ReturnType<typeof ignoreCommentsIn> | undefined

  findAddresses(text, settings.filename, settings.forAddress().registry, (occurrence) => {
    onAddress?.(occurrence)
    isAcceptedByComment ??= ignoreCommentsIn(text)
    const verdict = judge.verdictOn(occurrence)
    const offsetOf = ({ span }: Finding): number => occurrence.address.placeOf(span.start).start
    const isIgnored = (finding: Finding): boolean =>
      settings.ignore.includes(finding.rule) || Boolean(isAcceptedByComment?.(offsetOf(finding), finding.rule))

    const ignored = verdict.findings.filter(isIgnored)
    const findings = verdict.findings.filter((finding) => !ignored.includes(finding))
    const worst = worstOf(findings)
    if (worst) result.faults.push({ occurrence, worst, offset: offsetOf(worst), findings, ignored })
    if (verdict.hasHoles && !worst) result.skipped++
    else result.checked++
  })
  result.faults.sort((a, b) => a.offset - b.offset)
  return result
}
