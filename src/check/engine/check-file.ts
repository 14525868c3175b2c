import { attempt } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { withPeerId } from '../../net/peers.js'
import { holesIn } from '../locate/holes.js'
import type { Site } from '../locate/site.js'
import type { Role } from '../options.js'
import { isError, type Problem } from '../rules/rule.js'
import type { Span } from '../text/edits.js'
import { decodeSource } from '../text/encoding.js'
import { excerptOf, inSource } from '../text/excerpt.js'
import { type Position, positionsIn } from '../text/lines.js'
import { type Finding, findingOf, shownFix } from './diagnose.js'
import { type ConfigOptions, type ConfigSettings, configSettingsOf } from './file-options.js'
import { EVERY_RULE, ignoreCommentsIn } from './ignore-comments.js'
import { diagnoseSite, type Judgement, judgeFile, judgeSite, type Verdict } from './judge.js'
import { cutAfterAddress, maskAddress } from './secrets.js'

/** The worst thing about one address in a file. Its `fix` may be masked, and is `safe` if `fixConfig` writes it. */
export interface ConfigFinding extends Finding {
  /** Of the fault, from 1. */
  line: number
  /** Of the fault, in characters from 1. */
  column: number
  /** Just after the fault. */
  endLine: number
  endColumn: number
  /** The address alone, to which `span` refers. Nothing else on its line is kept. */
  address: string
}

/** What `checkConfig` found. */
export interface ConfigReport {
  /** How many addresses were checked, the faulty ones included. */
  checked: number
  /** How many hold a placeholder, and have no finding in what is around it. */
  skipped: number
  /** One for each faulty address, in the order of the file. */
  findings: ConfigFinding[]
  /** Why a file that holds addresses could not be read whole, or not as it stands. */
  notes: { message: string }[]
}

/**
 * Finds the addresses in a config file of any format, and checks them. For the keys, flags and variables of a known
 * program, the target and the role are known. Throws for a binary file or one over 128 MiB.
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
  const text = decodeSource(source)
  const settings = configSettingsOf(options)
  return reportOf(judgeFile(text, settings), text, settings)
}

/** As `checkConfig`, for a text that is one address whatever it looks like, such as an argument of the command. */
export function checkAddress(text: string, options?: ConfigOptions): ConfigReport {
  const settings = configSettingsOf(options)
  const site: Site = { value: excerptOf(text), holes: holesIn(text), place: 'value', use: {}, group: {}, reserved: '' }
  const verdict = judgeSite(site, settings, ({ rule }) => settings.ignore.includes(rule))
  const skipped = !verdict.worst && site.holes.length > 0 ? 1 : 0
  const verdicts = verdict.worst ? [{ ...verdict, written: verdict.fix?.safe ? verdict.fix.edits : undefined }] : []
  return reportOf({ checked: 1 - skipped, skipped, verdicts, obstacles: [] }, text, settings)
}

/** Where a verdict's problem is in the file. */
export const faultOf = ({ site, worst }: Verdict): Span => inSource(site.value, worst?.span)

export function reportOf(
  { checked, skipped, verdicts, obstacles }: Judgement,
  text: string,
  settings: ConfigSettings,
): ConfigReport {
  const offsets = verdicts.flatMap((verdict) => [...Object.values(faultOf(verdict)), verdict.worst?.otherOffset ?? 0])
  const positionOf = positionsIn(text, [...offsets, ...obstacles.map(({ offset }) => offset)])
  const findings = verdicts.map((verdict): ConfigFinding => {
    const { site, written } = verdict
    const worst = verdict.worst as Problem
    const masked = maskAddress(site.value.text)
    const isWordedAlready = masked === site.value.text || worst.otherOffset !== undefined
    const { message, span, ...finding } = findingOf(
      worst,
      isWordedAlready ? [worst] : diagnoseSite(masked, site, settings).problems,
    )
    const address = cutAfterAddress(masked)
    const fix = shownFix(site.value.text, masked, verdict.fix)
    return {
      ...rangeOf(faultOf(verdict), positionOf),
      ...finding,
      message: worst.otherOffset === undefined ? message : `${message} on line ${positionOf(worst.otherOffset).line}`,
      span: { start: Math.min(span.start, address.length), end: Math.min(span.end, address.length) },
      ...(fix && { fix: cutAfterAddress(fix), safe: written !== undefined }),
      address,
    }
  })
  const notes = obstacles.map(({ reason, offset }) => ({ message: `line ${positionOf(offset).line}: ${reason}` }))
  return { checked, skipped, findings, notes }
}

type Range = Pick<ConfigFinding, 'line' | 'column' | 'endLine' | 'endColumn'>

function rangeOf({ start, end }: Span, positionOf: (offset: number) => Position): Range {
  const { line: endLine, column: endColumn } = positionOf(end)
  return { ...positionOf(start), endLine, endColumn }
}

/** An address in a file, at the range of its whole text. */
export interface FileAddress extends Range {
  /** As it is written. It may hold a secret. */
  readonly text: string
  /** The same, fit to be printed. */
  readonly shown: string
  /** In its program's dialect, with the `ID` that Kubo writes beside it. Absent if it has holes or does not parse. */
  readonly address: Multiaddr | undefined
  readonly role: Role | undefined
  /** It has placeholders, or is completed later. */
  readonly hasHoles: boolean
  /** `checkConfig` reports an error for it. It may parse all the same. */
  readonly hasError: boolean
  /** A comment accepts all that could be said of it. */
  readonly isIgnored: boolean
  /** Whether a comment or the options accept this rule for it. */
  accepts(rule: string): boolean
}

/** Every address that `checkConfig` sees, in the order of the file. */
export function addressesIn(
  source: string | Uint8Array,
  options?: ConfigOptions,
): { addresses: FileAddress[]; notes: ConfigReport['notes'] } {
  const text = decodeSource(source)
  const settings = configSettingsOf(options)
  const verdicts: Verdict[] = []
  const judgement = judgeFile(text, settings, { onVerdict: (verdict) => verdicts.push(verdict) })
  const positionOf = positionsIn(
    text,
    verdicts.flatMap(({ site }) => Object.values(inSource(site.value))),
  )
  const isAcceptedAt = ignoreCommentsIn(verdicts.length > 0 ? text : '')
  const addresses = verdicts.map(({ site: { value, holes, use, group }, isUnfinished, worst }): FileAddress => {
    const { registry, role } = settings.forAddress(use.target, use.role)
    const span = inSource(value)
    const hasHoles = holes.length > 0 || isUnfinished
    const parsed = hasHoles ? undefined : Multiaddr.tryFrom(value.text, registry)
    const id = use.slot?.belongsToId && group.id?.text
    return {
      ...rangeOf(span, positionOf),
      text: value.text,
      shown: cutAfterAddress(maskAddress(value.text)),
      address: (parsed && id && attempt(() => withPeerId(parsed, id))) || parsed,
      role,
      hasHoles,
      hasError: worst !== undefined && isError(worst),
      isIgnored: isAcceptedAt(span.start, EVERY_RULE),
      accepts: (rule) => settings.ignore.includes(rule) || isAcceptedAt(span.start, rule),
    }
  })
  addresses.sort((a, b) => a.line - b.line || a.column - b.column)
  return { addresses, notes: reportOf({ ...judgement, verdicts: [] }, text, settings).notes }
}
