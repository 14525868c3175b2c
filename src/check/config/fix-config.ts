import { attempt, refuse } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { spanInFile } from '../readers/excerpt.js'
import { type ConfigFinding, type ConfigReport, reportOf } from './check-config.js'
import { decode } from './decode.js'
import { applyEdits, type Edit } from './difference.js'
import { editSource } from './encode.js'
import { findAddresses } from './find.js'
import { type Mend, mendOf } from './mend.js'
import type { Occurrence } from './occurrence.js'
import { type ConfigOptions, type ConfigSettings, configSettingsOf } from './options.js'
import { type Position, positionsIn } from './position.js'
import { type Survey, survey } from './survey.js'

/** The options of `checkConfig`, and how much to mend. */
export interface FixOptions extends ConfigOptions {
  /** Mends warnings too. */
  strict?: boolean | undefined
}

/** What `fixConfig` made. */
export interface FixResult<Output extends string | Uint8Array> {
  /** The file with its addresses mended, and all else as it was. */
  output: Output
  /** How many addresses were mended. */
  fixed: number
  /** Those that remain, at their places in `output`. */
  findings: ConfigFinding[]
}

/** One address that was mended, at the place of its finding in the source. Neither text holds a secret. */
export interface Change extends Position {
  before: string
  after: string
}

export interface FixPlan<Output extends string | Uint8Array> extends FixResult<Output>, ConfigReport {
  changes: Change[]
}

/**
 * Mends the errors in a config file that have an evident fix. Only addresses change. A fix is left out if its result
 * is already in the same list, or cannot be written safely in that syntax. Throws as `checkConfig` does.
 */
export function fixConfig<Source extends string | Uint8Array>(
  source: Source,
  options?: FixOptions,
): FixResult<Source extends string ? string : Uint8Array> {
  const { output, fixed, findings } = planFixes<string | Uint8Array>(source, options)
  return { output: output as Source extends string ? string : Uint8Array, fixed, findings }
}

const MAX_ROUNDS = 4

/** As `fixConfig`, with the counts of the output and each change. */
export function planFixes<Source extends string | Uint8Array>(source: Source, options?: FixOptions): FixPlan<Source> {
  const { strict = false } = options ?? {}
  if (typeof strict !== 'boolean') refuse('true or false', strict, 'invalid-input')
  const settings = configSettingsOf(options)

  let plan = planOnce(source, settings, strict)
  // A mend may be what lets the file parse, and its keys then show more mistakes.
  for (let round = 1; round < MAX_ROUNDS && plan.fixed > 0 && plan.findings.some(({ fix }) => fix); round++) {
    const next = planOnce(plan.output, settings, strict)
    if (next.fixed === 0) break
    const changes = [...plan.changes, ...next.changes].sort((a, b) => a.line - b.line)
    plan = { ...next, fixed: changes.length, changes }
  }
  return plan
}

function planOnce<Source extends string | Uint8Array>(
  source: Source,
  settings: ConfigSettings,
  strict: boolean,
): FixPlan<Source> {
  const decoded = decode(source)
  const { text } = decoded

  const first = survey(text, settings)
  const possible = first.faults.flatMap((fault) => mendOf(fault, text, settings, strict) ?? [])
  const outcome = possible.length > 0 ? tryMends(text, settings, withoutRepeats(possible, text, settings)) : undefined
  const output = outcome && editSource(source, decoded, outcome.edits)
  // Without a byte-order mark the encoding is a guess, which the edits must not turn into another.
  if (!output || attempt(() => decode(output).text) !== outcome.mendedText) {
    return { output: source, fixed: 0, changes: [], ...reportOf(first, text) }
  }

  const { mends, mendedText, remaining } = outcome
  const offsets = mends.map(({ fault }) => fault.offset)
  const positionOf = positionsIn(text, offsets)
  const changes = mends.map(({ fault, after }) => ({
    ...positionOf(fault.offset),
    before: fault.occurrence.address.text,
    after,
  }))
  return { output, fixed: mends.length, changes, ...reportOf(remaining, mendedText) }
}

/** Leaves out each mend whose result is in its list already, or will be by an earlier mend. */
function withoutRepeats(mends: readonly Mend[], text: string, settings: ConfigSettings): Mend[] {
  const canonical = (address: string, { target }: Occurrence): string =>
    Multiaddr.tryFrom(address, settings.forAddress(target).registry)?.toString() ?? address

  // Only a file with something to mend is worth keeping its lists for, so it is read again.
  const lists = new Map<object, Set<string>>()
  const listAt = new Map<number, Set<string>>()
  findAddresses(text, settings.filename, settings.forAddress().registry, (occurrence) => {
    const members = lists.get(occurrence.list) ?? new Set()
    lists.set(occurrence.list, members.add(canonical(occurrence.address.text, occurrence)))
    listAt.set(startOf(occurrence), members)
  })

  return mends.filter(({ fault: { occurrence }, after }) => {
    const members = listAt.get(startOf(occurrence)) as Set<string>
    const result = canonical(after, occurrence)
    const isRespelling = result === canonical(occurrence.address.text, occurrence)
    if (members.has(result) && !isRespelling) return false
    members.add(result)
    return true
  })
}

const startOf = ({ address }: Occurrence): number => spanInFile(address).start

interface Outcome {
  readonly mends: readonly Mend[]
  readonly edits: readonly Edit[]
  readonly mendedText: string
  readonly remaining: Survey
}

const MAX_TRIES = 4

/** Reads the mended text again, and gives up each mend that does not come back as it was meant. */
function tryMends(text: string, settings: ConfigSettings, proposed: readonly Mend[]): Outcome | undefined {
  let mends = proposed
  for (let tries = 0; tries < MAX_TRIES && mends.length > 0; tries++) {
    const edits = mends.flatMap((mend) => mend.edits).sort((a, b) => a.start - b.start)
    const mendedText = applyEdits(text, edits)
    const addressAt = new Map<number, string>()
    const remaining = survey(mendedText, settings, (found) => addressAt.set(startOf(found), found.address.text))

    const sound = soundMends(mends, addressAt)
    if (sound.length === mends.length) return { mends, edits, mendedText, remaining }
    mends = sound
  }
  return undefined
}

function soundMends(mends: readonly Mend[], addressAt: ReadonlyMap<number, string>): Mend[] {
  let shift = 0
  return mends.filter(({ fault, after, edits }) => {
    const readBack = addressAt.get(startOf(fault.occurrence) + shift)
    for (const { start, end, text } of edits) shift += text.length - (end - start)
    // A URL that a program takes as it is, is no address to read back.
    return readBack === after || (readBack === undefined && !after.startsWith('/'))
  })
}
