import { attempt, refuse } from '../../errors.js'
import { findOccurrences } from '../locate/in-file.js'
import { applyEdits, byStart, type Edit } from '../text/edits.js'
import { decodeSource, editSource } from '../text/encoding.js'
import { type ConfigFinding, type ConfigReport, checkConfig, reportOf } from './check-file.js'
import { type ConfigOptions, configSettingsOf } from './file-options.js'
import { type Judgement, judgeFile, type OccurrenceResult } from './judge.js'

/** The options of `checkConfig`, and how much to fix. */
export interface FixOptions extends ConfigOptions {
  /** Whether to fix warnings too. By default, only errors are fixed. */
  strict?: boolean | undefined
}

/** The result of `fixConfig`. */
export interface FixResult<Output extends string | Uint8Array> {
  /** The fixed file: text if the source was text, and otherwise bytes in the source's encoding. */
  output: Output
  /** How many addresses were fixed. */
  fixed: number
  /** The findings that remain, with their positions in `output`. */
  findings: ConfigFinding[]
}

/** One address that was fixed, with the position of its finding in the source. Both texts are masked. */
export interface Change {
  line: number
  column: number
  before: string
  after: string
}

interface FixPlan<Output extends string | Uint8Array> extends FixResult<Output>, ConfigReport {
  changes: Change[]
}

/**
 * Fixes each error in a config file that has a safe fix. Only addresses change, and every other byte is kept. Throws in
 * the same cases as `checkConfig`.
 *
 * @example
 * ```js
 * import { fixConfig } from 'multiaddr-kit/check'
 *
 * const { output, findings } = fixConfig('a: /ip4/0.0.0.0/tpc/1\nb: /ip4/None/tcp/1', { filename: 'node.yaml' })
 * output // → 'a: /ip4/0.0.0.0/tcp/1\nb: /ip4/None/tcp/1'
 * findings[0].safe // → false
 * ```
 */
export function fixConfig<Source extends string | Uint8Array>(
  source: Source,
  options?: FixOptions,
): FixResult<Source extends string ? string : Uint8Array> {
  const { output, fixed, findings } = planFixes<string | Uint8Array>(source, options)
  return { output: output as Source extends string ? string : Uint8Array, fixed, findings }
}

const MAX_ROUNDS = 4

/** As `fixConfig`, but also returns the whole report on the output, and each change. */
export function planFixes<Source extends string | Uint8Array>(source: Source, options?: FixOptions): FixPlan<Source> {
  const { strict = false } = options ?? {}
  if (typeof strict !== 'boolean') refuse('true or false', strict, 'invalid-input')
  const settings = { ...configSettingsOf(options), keepsWarnings: !strict }
  let output = source
  let changes: Change[] = []

  // A fix may make the file parse, and its keys may then show more mistakes.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const judgement = judgeFile(decodeSource(output), settings)
    if (judgement.results.length === 0) return { output, fixed: changes.length, changes, ...reportOf(judgement) }
    const results = confirmed(judgement)
    const edits = editsOf(results)
    const next = edits.length > 0 && editSource(output, edits)
    // Without a byte-order mark the encoding is a guess, which the edits must not turn into another.
    if (!next || attempt(() => decodeSource(next)) !== applyEdits(judgement.text, edits)) break
    output = next
    const { findings } = reportOf({ ...judgement, results })
    const made = findings.map(({ line, column, address, fix = '' }) => ({ line, column, before: address, after: fix }))
    changes = [...changes, ...made].sort((a, b) => a.line - b.line)
  }
  return { output, fixed: changes.length, changes, ...checkConfig(output, options) }
}

const editsOf = (results: OccurrenceResult[]): Edit[] => results.flatMap(({ written }) => written ?? []).sort(byStart)

/** Reads the fixed text again, and drops each fix whose address is then read differently than it was meant. */
function confirmed({ text, settings, results, obstacles }: Judgement): OccurrenceResult[] {
  let proposed = results.filter(({ written }) => written)
  for (let round = 0; round < MAX_ROUNDS && proposed.length > 0; round++) {
    const textAt = new Map<number, string>()
    const fixed = applyEdits(text, editsOf(proposed))
    const obstaclesAfter = findOccurrences(fixed, settings, ({ value }) =>
      textAt.set(value.placeOf(0).start, value.text),
    )
    let shift = 0
    const intact = proposed.filter(({ occurrence: { value }, fix, written = [] }) => {
      const readBack = textAt.get(value.placeOf(0).start + shift)
      for (const edit of written) shift += edit.text.length - (edit.end - edit.start)
      const meant = applyEdits(value.text, fix?.edits ?? [])
      // A fix may give a URL that the program accepts, and such a URL is not an occurrence.
      return readBack === meant || (readBack === undefined && !meant.startsWith('/'))
    })
    if (intact.length === proposed.length) return obstaclesAfter.length > obstacles.length ? [] : intact
    proposed = intact
  }
  return []
}
