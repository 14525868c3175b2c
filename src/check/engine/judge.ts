import { findOccurrences } from '../locate/in-file.js'
import type { Occurrence } from '../locate/occurrence.js'
import { namesOfRule } from '../rules/all.js'
import { problemsInRecord } from '../rules/records.js'
import { isError, type Problem } from '../rules/rule.js'
import { vendorProtocol } from '../rules/vendor.js'
import type { Obstacle } from '../syntax/tree.js'
import { applyEdits, type Edit, replace, textOf } from '../text/edits.js'
import { editsInSource, inSource } from '../text/excerpt.js'
import { examineAroundPlaceholders } from './around-placeholders.js'
import { rewritesSecret, worstOf } from './diagnose.js'
import type { Diagnosis, Inquiry } from './examine.js'
import type { ConfigSettings } from './file-options.js'
import { ignoreCommentsIn } from './ignore-comments.js'
import { Lists } from './lists.js'

/** The diagnosis of one occurrence, and what to report and write for it. */
export interface OccurrenceResult extends Diagnosis {
  readonly occurrence: Occurrence
  /** Whether the options or a comment suppress a rule at this offset in the address. */
  suppresses(rule: string, at?: number): boolean
  /** The problem to report, of those that are not suppressed. */
  readonly worst: Problem | undefined
  /** The edits of the file that make the fix, if it is safe and can be written there. */
  written?: readonly Edit[] | undefined
}

export interface Judgement {
  readonly text: string
  readonly settings: ConfigSettings
  checked: number
  skipped: number
  records: number
  /** The occurrences that have a problem, in the order of the file. */
  readonly results: OccurrenceResult[]
  obstacles: Obstacle[]
}

/** Finds and checks each occurrence in a file's text. `onResult` gets every result, with or without a problem. */
export function judgeFile(
  text: string,
  settings: ConfigSettings,
  onResult?: (result: OccurrenceResult) => void,
): Judgement {
  const judgement: Judgement = { text, settings, checked: 0, skipped: 0, records: 0, results: [], obstacles: [] }
  const lists = new Lists()
  let isCommented: ReturnType<typeof ignoreCommentsIn> | undefined
  judgement.obstacles = findOccurrences(text, settings, (occurrence) => {
    isCommented ??= ignoreCommentsIn(text)
    const suppresses = (rule: string, at = 0): boolean =>
      namesOfRule(rule).some(
        (name) => settings.ignore.includes(name) || isCommented?.(occurrence.value.placeOf(at).start, name),
      )
    const result = judgeOccurrence(occurrence, settings, lists, suppresses)
    onResult?.(result)
    if (result.worst) judgement.results.push(result)
    if (occurrence.isRecord) judgement.records++
    else if (result.worst || (occurrence.placeholders.length === 0 && !result.isUnfinished)) judgement.checked++
    else if (occurrence.placeholders.length > 0) judgement.skipped++
  })
  judgement.results.sort((a, b) => a.occurrence.value.placeOf(0).start - b.occurrence.value.placeOf(0).start)
  for (const result of judgement.results) result.written = writtenFix(result, text, settings, lists)
  return judgement
}

function judgeOccurrence(
  occurrence: Occurrence,
  settings: ConfigSettings,
  lists: Lists,
  suppresses: OccurrenceResult['suppresses'],
): OccurrenceResult {
  const { problems, fix, isUnfinished } = examineOccurrence(occurrence.value.text, occurrence, settings)
  const isValid = occurrence.placeholders.length === 0 && !isUnfinished && !problems.some(isError)
  const conflict =
    lists.add(occurrence, isValid, settings.forAddress(occurrence.use).registry) ?? occurrence.listProblem
  if (problems.length === 0 && !conflict) return { occurrence, suppresses, problems, isUnfinished, worst: undefined }
  const reported = [...problems, ...(conflict ? [conflict] : [])].filter(
    ({ rule, span }) => !suppresses(rule, span.start),
  )
  const worst = worstOf(reported)

  const toKeep = problems.filter((each) => !reported.includes(each) || (settings.keepsWarnings && !isError(each)))
  const keeps = (each: Problem): boolean =>
    toKeep.some((kept) => kept.rule === each.rule && isError(kept) === isError(each))
  const hasFix = worst?.edits && !toKeep.includes(worst)
  const wanted =
    hasFix && toKeep.length > 0 ? examineOccurrence(occurrence.value.text, occurrence, settings, keeps).fix : fix
  const mayBeOnPurpose = worst && occurrence.isSearchedFor && occurrence.confidence !== 'known'
  return {
    occurrence,
    suppresses,
    problems,
    isUnfinished,
    worst: mayBeOnPurpose ? { ...worst, severity: 'warning' } : worst,
    fix: hasFix ? wanted : undefined,
  }
}

/** What is wrong with the text of an occurrence, or with a masked copy of it. */
export function examineOccurrence(
  text: string,
  occurrence: Occurrence,
  settings: ConfigSettings,
  keeps?: Inquiry['keeps'],
): Diagnosis {
  const { problem, use, confidence, placeholders } = occurrence
  if (problem) return diagnosisOf([problem])
  if (occurrence.isRecord) return diagnosisOf(problemsInRecord(text))
  const { registry, target, role } = settings.forAddress(use)
  // A script that has made this much of an address may go on to add the peer id.
  const mayGoOn = confidence === 'guess' || (placeholders.length > 0 && !role && text.endsWith('/p2p/'))
  const inquiry = { registry, target, role, slot: use.slot, keeps, placeholders, mayGoOn }
  const diagnosis = examineAroundPlaceholders(text, settings.vendorProtocols, inquiry)
  const vendor = target ? undefined : vendorProtocol(text, diagnosis.problems, registry)
  if (!vendor) return diagnosis
  const rest = examineAroundPlaceholders(text, [...settings.vendorProtocols, textOf(text, vendor.span)], inquiry)
  return { ...rest, problems: [...rest.problems, vendor] }
}

/** For problems that are found in one step, where the edits of the first are the whole fix. */
function diagnosisOf(problems: readonly Problem[]): Diagnosis {
  const edits = problems[0]?.edits
  return { problems, fix: edits && { edits, safe: true } }
}

// Characters that mean the same in every syntax, in quotes or not, unless an occurrence reserves them.
const PLAIN = /^[\w./:%+~-]*$/

/** The edits of the file that make a fix. Undefined if the fix may only be suggested. */
function writtenFix(
  { occurrence, fix }: OccurrenceResult,
  file: string,
  settings: ConfigSettings,
  lists: Lists,
): Edit[] | undefined {
  const { value, placeholders, use } = occurrence
  if (occurrence.isSearchedFor) return undefined
  if (!fix?.safe || fix.edits.length === 0 || rewritesSecret(value.text, fix)) return undefined
  const isFormat = occurrence.confidence === 'guess' || placeholders.some(({ start }) => value.text[start] === '%')
  const reserved = [...occurrence.reserved, ...(isFormat ? '%' : '')]
  const isPlain = (edit: Edit): boolean =>
    PLAIN.test(edit.text) && !reserved.some((char) => (edit.text + textOf(value.text, edit)).includes(char))
  const edits = fix.edits.every(isPlain) ? editsInSource(value, fix.edits) : undefined
  const fixed = applyEdits(value.text, fix.edits)
  // In YAML, the colon that ends /ip6/:: would make it a key.
  const makesKey = fixed.endsWith(':') && !['"', "'", '\\'].includes(file.charAt(inSource(value).end))
  if (!edits || makesKey || !lists.admits(occurrence, fixed, settings.forAddress(use).registry)) return undefined

  // JSON may write each slash as \/.
  const slash = value.text.includes('/') ? textOf(file, value.placeOf(value.text.indexOf('/'))) : '/'
  return edits.map((edit) => replace(edit, edit.text.replaceAll('/', slash)))
}
