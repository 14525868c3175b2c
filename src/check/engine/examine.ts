import { MultiaddrError } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import type { Settings } from '../options.js'
import type { Slot } from '../programs/program.js'
import { RULES, ruleNamed } from '../rules/all.js'
import { partsOf, segmentAt } from '../rules/parts.js'
import { type Draft, isError, type Problem, type Rule, type RuleResult } from '../rules/rule.js'
import type { Edit } from '../text/edits.js'
import { edited, editsOf, excerptOf, inSource } from '../text/excerpt.js'

/** Everything that is wrong with an address. */
export interface Diagnosis {
  /** In the order of the text. Those that have `edits` are fixed by the fix. */
  readonly problems: readonly Problem[]
  /** Absent if an error would remain. */
  readonly fix?: { readonly edits: readonly Edit[]; readonly safe: boolean } | undefined
  /** The address lacks its last value, which the file may add later. */
  readonly isUnfinished?: boolean | undefined
}

export interface Inquiry extends Settings {
  readonly slot?: Slot | undefined
  /** Whether the fix must leave a problem as it is. */
  readonly keeps?: ((problem: Problem) => boolean) | undefined
}

// Longer text is only parsed, which keeps the rules' cost bounded.
export const MAX_EXAMINED_LENGTH = 8192
const MAX_PROBLEMS = 24

const NO_PROBLEMS: Diagnosis = { problems: [], fix: { edits: [], safe: true } }

/** Fixes one problem at a time and looks again, so that one problem cannot hide the next. */
export function examine(text: string, { registry, target, role, slot, keeps }: Inquiry): Diagnosis {
  const problems: Problem[] = []
  let draft = excerptOf(text)
  const note = (problem: Problem): number => problems.push({ ...problem, span: inSource(draft, problem.span) })

  while (problems.length < MAX_PROBLEMS) {
    const found = inSlot(problemsIn({ text: draft.text, registry, target, role, slot }), slot)
    const steps = found.filter((problem) => problem.registry ?? (problem.edits && !keeps?.(problem)))
    // An error goes first: fixing a warning could remove the error before it is reported.
    const step = steps.find(isError) ?? steps[0]
    if (step) {
      note(step)
      registry = step.registry ?? registry
      draft = edited(draft, step.edits ?? [])
      continue
    }
    if (problems.length + found.length === 0) return NO_PROBLEMS
    const safe = problems.every((problem) => problem.safe !== false)
    for (const problem of found) note({ ...problem, edits: undefined })
    const isStuck = found.some((problem) => isError(problem) && !keeps?.(problem))
    return { problems: inOrder(problems), fix: isStuck ? undefined : { edits: editsOf(draft, text), safe } }
  }
  return { problems: inOrder(problems) }
}

/** Drops the problems that a program's table waives, and makes errors of those that it refuses. */
function inSlot(problems: Problem[], slot: Slot | undefined): Problem[] {
  if (!slot || problems.length === 0) return problems
  const kept = problems.filter(({ rule }) => !slot.waives?.includes(rule))
  return kept.map((problem) => (slot.refuses?.includes(problem.rule) ? { ...problem, severity: 'error' } : problem))
}

const FIRST_WORD = /^(A|An|The|Two|Several|Only) /

/** A rule's summary as a message. It replaces a message that would quote a secret or a sample value. */
export const summaryOf = (rule: string): string =>
  ruleNamed(rule)?.summary.replace(FIRST_WORD, (word) => word.toLowerCase()) ?? rule

export const inOrder = (problems: readonly Problem[]): Problem[] =>
  problems.toSorted((a, b) => a.span.start - b.span.start)

type Check<Subject> = { readonly rule: string; readonly check: (subject: Subject) => RuleResult }

const checksOf = <Subject>(pick: (rule: Rule) => Check<Subject>['check'] | undefined): Check<Subject>[] =>
  RULES.flatMap((rule) => (pick(rule) ? ({ rule: rule.id, check: pick(rule) } as Check<Subject>) : []))

const WRITTEN = checksOf((rule) => rule.written)
const REFUSED = checksOf((rule) => rule.refused)
const BAD_NAME = [...REFUSED, ...checksOf((rule) => rule.badName)]
const BAD_VALUE = [...REFUSED, ...checksOf((rule) => rule.badValue)]
const PARSED = checksOf((rule) => rule.parsed)
const WITH_TARGET = checksOf((rule) => rule.withTarget)
const WITH_ROLE = checksOf((rule) => rule.withRole)

function run<Subject>(checks: readonly Check<Subject>[], subject: Subject, limit = checks.length): Problem[] {
  const problems: Problem[] = []
  for (const { rule, check } of checks) {
    const found = check(subject)
    if (found && problems.push({ rule, ...found }) === limit) break
  }
  return problems
}

/** The first problem in text that does not parse, or all the problems in text that does. */
function problemsIn(draft: Draft): Problem[] {
  const { text, registry, target, role, slot } = draft
  const isTooLong = text.length > MAX_EXAMINED_LENGTH
  const early = isTooLong ? [] : run(WRITTEN, draft, 1)
  if (early.length > 0) return early

  const error = parseError(draft)
  if (error) {
    const segment = segmentAt(text, error.offset ?? 0)
    const checks = error.code === 'unknown-protocol' ? BAD_NAME : error.code === 'invalid-value' ? BAD_VALUE : REFUSED
    const previous = isTooLong ? undefined : partsOf(text, registry, segment.start).at(-1)
    const [explained] = isTooLong ? [] : run(checks, { ...draft, error, segment, previous }, 1)
    return [explained ?? { rule: error.code, span: segment, message: error.message }]
  }
  if (isTooLong) return []

  const parts = partsOf(text, registry)
  const port = slot?.stopsAtPort && parts[1]?.name === 'tcp' ? parts[1] : undefined
  const weighed = (problem: Problem): Problem =>
    port && problem.span.start >= port.start ? { ...problem, severity: 'warning', edits: undefined } : problem
  return [
    ...(target ? run(WITH_TARGET, { text, registry, target, role, slot, parts }) : []),
    ...run(PARSED, { text, registry, target, role, slot, parts }).map(weighed),
    ...(role ? run(WITH_ROLE, { text, registry, target, role, slot, parts }).map(weighed) : []),
  ]
}

function parseError({ text, registry }: Draft): MultiaddrError | undefined {
  try {
    Multiaddr.from(text, registry)
    return undefined
  } catch (error) {
    if (error instanceof MultiaddrError) return error
    throw error
  }
}
