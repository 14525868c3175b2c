import type { Occurrence } from '../locate/site.js'
import { findSites } from '../locate/sites-in-file.js'
import { isError, type Problem } from '../rules/rule.js'
import { vendorProtocol } from '../rules/vendor.js'
import type { Obstacle } from '../syntax/tree.js'
import { applyEdits, type Edit, replace, textOf } from '../text/edits.js'
import { editsInSource, inSource } from '../text/excerpt.js'
import { examineAroundHoles } from './around-holes.js'
import { shownFix, worstOf } from './diagnose.js'
import type { Diagnosis, Inquiry } from './examine.js'
import type { ConfigSettings } from './file-options.js'
import { ignoreCommentsIn } from './ignore-comments.js'
import { Lists } from './lists.js'

/** What came of one site. */
export interface OccurrenceResult extends Diagnosis {
  readonly site: Occurrence
  /** Whether the options or a comment accept a rule there. */
  suppresses(rule: string, at?: number): boolean
  /** The problem to report, of those that are not accepted. */
  readonly worst: Problem | undefined
  /** The edits of the file that make the fix, if it is safe and can be written there. */
  written?: readonly Edit[] | undefined
}

export interface Judgement {
  readonly text: string
  readonly settings: ConfigSettings
  checked: number
  skipped: number
  /** Those with a problem, in the order of the file. */
  readonly verdicts: OccurrenceResult[]
  obstacles: Obstacle[]
}

/** Finds and judges each site of a file's text. `onVerdict` sees them all, sound or not. */
export function judgeFile(
  text: string,
  settings: ConfigSettings,
  onVerdict?: (verdict: OccurrenceResult) => void,
): Judgement {
  const result: Judgement = { text, settings, checked: 0, skipped: 0, verdicts: [], obstacles: [] }
  const lists = new Lists()
  let isCommented: ReturnType<typeof ignoreCommentsIn> | undefined
  result.obstacles = findSites(text, settings, (site) => {
    isCommented ??= ignoreCommentsIn(text)
    const suppresses = (rule: string, at = 0): boolean =>
      settings.ignore.includes(rule) || Boolean(isCommented?.(site.value.placeOf(at).start, rule))
    const verdict = judgeSite(site, settings, lists, suppresses)
    onVerdict?.(verdict)
    if (verdict.worst) result.verdicts.push(verdict)
    if (verdict.worst || (site.holes.length === 0 && !verdict.isUnfinished)) result.checked++
    else if (site.holes.length > 0) result.skipped++
  })
  result.verdicts.sort((a, b) => a.site.value.placeOf(0).start - b.site.value.placeOf(0).start)
  for (const verdict of result.verdicts) verdict.written = writtenFix(verdict, text, settings, lists)
  return result
}

function judgeSite(
  site: Occurrence,
  settings: ConfigSettings,
  lists: Lists,
  suppresses: OccurrenceResult['suppresses'],
): OccurrenceResult {
  const { problems, fix, isUnfinished } = examineSite(site.value.text, site, settings)
  const isValid = site.holes.length === 0 && !isUnfinished && !problems.some(isError)
  const conflict = lists.add(site, isValid, settings.forAddress(site.use).registry)
  if (problems.length === 0 && !conflict) return { site, suppresses, problems, isUnfinished, worst: undefined }
  const reported = [...problems, ...(conflict ? [conflict] : [])].filter(
    ({ rule, span }) => !suppresses(rule, span.start),
  )
  const worst = worstOf(reported)

  const toKeep = problems.filter((each) => !reported.includes(each) || (settings.keepsWarnings && !isError(each)))
  const keeps = (each: Problem): boolean =>
    toKeep.some((kept) => kept.rule === each.rule && isError(kept) === isError(each))
  const hasFix = worst?.edits && !toKeep.includes(worst)
  const wanted = hasFix && toKeep.length > 0 ? examineSite(site.value.text, site, settings, keeps).fix : fix
  return { site, suppresses, problems, isUnfinished, worst, fix: hasFix ? wanted : undefined }
}

/** What is wrong with the text of a site, or with a masked copy of it. */
export function examineSite(
  text: string,
  site: Occurrence,
  settings: ConfigSettings,
  keeps?: Inquiry['keeps'],
): Diagnosis {
  const { problem, use, place, holes } = site
  if (problem) return { problems: [problem], fix: problem.edits && { edits: problem.edits, safe: true } }
  const { registry, target, role } = settings.forAddress(use)
  // A script that has made this much of an address may go on to add the peer id.
  const mayGoOn = place === 'text' || (holes.length > 0 && !role && text.endsWith('/p2p/'))
  const inquiry = { registry, target, role, slot: use.slot, keeps, holes, mayGoOn }
  const diagnosis = examineAroundHoles(text, settings.vendorProtocols, inquiry)
  const vendor = target ? undefined : vendorProtocol(text, diagnosis.problems, registry)
  if (!vendor) return diagnosis
  const rest = examineAroundHoles(text, [...settings.vendorProtocols, textOf(text, vendor.span)], inquiry)
  return { ...rest, problems: [...rest.problems, vendor] }
}

// What means the same in every syntax, in quotes or not, unless a site reserves it.
const PLAIN = /^[\w./:%+~-]*$/

function writtenFix(
  { site, fix }: OccurrenceResult,
  file: string,
  settings: ConfigSettings,
  lists: Lists,
): Edit[] | undefined {
  const { value, holes, use } = site
  // What cannot be shown is not written either.
  if (!fix?.safe || fix.edits.length === 0 || !shownFix(value.text, fix)) return undefined
  const isFormat = site.place === 'text' || holes.some(({ start }) => value.text[start] === '%')
  const reserved = [...site.reserved, ...(isFormat ? '%' : '')]
  const isPlain = (edit: Edit): boolean =>
    PLAIN.test(edit.text) && !reserved.some((char) => (edit.text + textOf(value.text, edit)).includes(char))
  const edits = fix.edits.every(isPlain) ? editsInSource(value, fix.edits) : undefined
  const mended = applyEdits(value.text, fix.edits)
  // In YAML, the colon that ends /ip6/:: would make it a key.
  const makesKey = mended.endsWith(':') && !/["'\\]/.test(file.charAt(inSource(value).end))
  if (!edits || makesKey || !lists.admits(site, mended, settings.forAddress(use).registry)) return undefined

  // JSON may write each slash as \/.
  const slash = value.text.includes('/') ? textOf(file, value.placeOf(value.text.indexOf('/'))) : '/'
  return edits.map((edit) => replace(edit, edit.text.replaceAll('/', slash)))
}
