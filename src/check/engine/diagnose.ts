import { refuse, safeMessage } from '../../errors.js'
import { type CheckOptions, settingsOf } from '../options.js'
import { isError, type Problem } from '../rules/rule.js'
import { applyEdits, type Span, textOf } from '../text/edits.js'
import { type Diagnosis, examine, summaryOf } from './examine.js'
import { maskAddress, maskedForDisplay } from './secrets.js'

/** One thing that is wrong with an address. */
export interface Finding {
  severity: 'error' | 'warning'
  /** A stable id. `docs/rules.md` lists them. */
  rule: string
  /** Under 400 characters and safe to print. It quotes nothing that could be a secret. */
  message: string
  /** Where the fault is in the text that was given. */
  span: Span
  /** The whole address with every mistake mended. Absent unless one is evident, and free of errors and secrets. */
  fix?: string
  /** With a `fix`: whether it can be applied unseen. If not, it is a suggestion. */
  safe?: boolean
}

/**
 * What is wrong with an address, in the order of its text. An empty list means that nothing is.
 *
 * @example
 * ```js
 * import { diagnose } from 'multiaddr-kit/check'
 *
 * const [finding] = diagnose('/ip4/192.0.2.1/tpc/4001')
 * finding.rule // → 'misspelt-protocol'
 * finding.fix // → '/ip4/192.0.2.1/tcp/4001'
 * finding.safe // → true
 * ```
 */
export function diagnose(text: string, options?: CheckOptions): Finding[] {
  if (typeof text !== 'string') refuse('the text of an address', text, 'invalid-input')
  const settings = settingsOf(options)
  const { problems, fix } = examine(text, settings)
  if (problems.length === 0) return []

  const masked = maskAddress(text)
  const inMasked = masked === text ? problems : examine(masked, settings).problems
  // A caller may use this fix as it is, so one that would need a mask is not given.
  const shown = shownFix(text, fix)
  const offer = fix && shown === applyEdits(text, fix.edits) ? { fix: shown, safe: fix.safe } : undefined
  return problems.map((problem) => ({ ...findingOf(problem, inMasked), ...(problem.edits && offer) }))
}

const LEFT_OUT = 'the details are left out, as they could show a secret'

export const HIDDEN_FAULT = `this is not valid; ${LEFT_OUT}`

/** The text decides what is wrong, but the wording comes from its masked copy, which has no secret to quote. */
export function findingOf(problem: Problem, inMasked: readonly Problem[]): Finding {
  const { rule, severity = 'error', span } = problem
  const sameRule = inMasked.filter((other) => other.rule === rule)
  const twin = sameRule.find((other) => other.span.start === span.start) ?? sameRule[0]
  const message = twin?.message ?? `${summaryOf(rule)}; ${LEFT_OUT}`
  return { severity, rule, message: safeMessage(message), span: { start: span.start, end: span.end } }
}

/** The mended address, masked. Undefined if the fix rewrites what is masked, and so might lose it or show it. */
export function shownFix(text: string, fix: Diagnosis['fix']): string | undefined {
  const masked = maskAddress(text)
  const isHarmless = (edit: Span): boolean => textOf(text, edit) === textOf(masked, edit)
  return (fix?.edits.every(isHarmless) && maskedForDisplay(applyEdits(masked, fix.edits))) || undefined
}

/** The first error, or else the first warning. */
export const worstOf = <T extends Pick<Problem, 'severity'>>(all: readonly T[]): T | undefined =>
  all.find(isError) ?? all[0]
