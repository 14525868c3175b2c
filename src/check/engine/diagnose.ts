import { refuse, safeMessage } from '../../errors.js'
import { type CheckOptions, settingsOf } from '../options.js'
import { isError, type Problem } from '../rules/rule.js'
import { isHostname } from '../rules/vocabulary.js'
import { applyEdits, type Span, textOf } from '../text/edits.js'
import { type Diagnosis, examine, summaryOf } from './examine.js'
import { maskAddress, maskedForDisplay } from './secrets.js'

/** One problem in an address. */
export interface Finding {
  /** An error means that the address cannot work. A warning means that it works only in some programs or networks. */
  severity: 'error' | 'warning'
  /** The stable id of the rule. `docs/rules.md` lists the ids. */
  rule: string
  /** What is wrong. The message is under 400 characters, is safe to print, and quotes nothing that could be a secret. */
  message: string
  /** The position of the problem in the text of the address. */
  span: Span
  /** The whole address with every mistake fixed. Present only if the fix is evident, and has no error and no secret. */
  fix?: string
  /** Present with `fix`. True if the fix can be applied without review, and false if it is only a suggestion. */
  safe?: boolean
}

/**
 * Lints one address, and returns its problems in the order of its text. The list is empty if the address has none.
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
  const diagnosis = examine(text, settings)
  const { problems, fix } = diagnosis
  if (problems.length === 0) return []

  const shown = maskDiagnosis(text, diagnosis, (masked) => examine(masked, settings))
  // A caller may apply this fix as it is, so a fix with a masked part is not returned.
  const offer = fix && shown.fix === applyEdits(text, fix.edits) ? { fix: shown.fix, safe: fix.safe } : undefined
  return shown.findings.map((finding, i) => ({ ...finding, ...(problems[i]?.edits && offer) }))
}

/** A diagnosis as it may be printed. */
interface MaskedDiagnosis {
  readonly address: string
  /** One for each problem, without a fix. */
  readonly findings: Finding[]
  readonly fix: string | undefined
}

/**
 * The one step between the rules and the checker's output, where secrets are masked. The real text decides what is
 * wrong. The messages come from `examineMasked`, which gets the masked text and so has no secret to quote.
 */
export function maskDiagnosis(
  text: string,
  { problems, fix }: Diagnosis,
  examineMasked: (masked: string) => Diagnosis,
): MaskedDiagnosis {
  const masked = maskAddress(text)
  const harmless = masked === text ? undefined : examineMasked(masked).problems
  const findings = problems.map((problem): Finding => {
    const { rule, severity = 'error', span, otherOffset } = problem
    // The message of a conflict with another address quotes neither address.
    const message = !harmless || otherOffset !== undefined ? problem.message : harmlessMessage(problem, harmless)
    return { severity, rule, message: safeMessage(message), span: { start: span.start, end: span.end } }
  })
  // A value that is not even like an address may be a password under the wrong key.
  const isUnlikeAddress = problems[0]?.rule === 'missing-slash' && !fix && !text.includes('/') && !isDottedName(text)
  const fixed = fix && !rewritesSecret(text, fix, masked) && applyEdits(masked, fix.edits)
  return {
    address: maskedForDisplay(isUnlikeAddress ? '*'.repeat(text.length) : text),
    findings,
    // Removing the whole text is not a fix.
    fix: fixed ? maskedForDisplay(fixed) : undefined,
  }
}

const isDottedName = (text: string): boolean => text.slice(0, -1).includes('.') && isHostname(text)

const LEFT_OUT = 'the details are left out, because they could show a secret'

/** The message for an error whose own message could quote a secret. */
export const HIDDEN_FAULT = `this is not valid; ${LEFT_OUT}`

/** The message of the same problem in the masked text, unless that message only complains about the mask. */
function harmlessMessage({ rule, span }: Problem, inMaskedText: readonly Problem[]): string {
  const sameRule = inMaskedText.filter((other) => other.rule === rule && !other.message.includes('"*"'))
  const same = sameRule.find((other) => other.span.start === span.start) ?? sameRule[0]
  return same?.message ?? `${summaryOf(rule)}; ${LEFT_OUT}`
}

/** Whether a fix edits a masked part of the text. Such a fix could lose the secret or expose it, so it is not offered. */
export function rewritesSecret(text: string, fix: NonNullable<Diagnosis['fix']>, masked = maskAddress(text)): boolean {
  return fix.edits.some((edit) => textOf(text, edit) !== textOf(masked, edit))
}

/** The first error, or else the first warning. */
export const worstOf = <T extends Pick<Problem, 'severity'>>(all: readonly T[]): T | undefined =>
  all.find(isError) ?? all[0]
