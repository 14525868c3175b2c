import type { Finding } from './finding.js'
import { redact } from './secrets.js'

export const HIDDEN_FAULT = 'this is not valid; the details are left out, as they could show a secret'

/**
 * What `find` finds in a text, with no secret in a message or a fix. The text decides what is wrong,
 * but all wording comes from its masked copy, which has no secret to quote.
 */
export function withMaskedWording(text: string, find: (text: string) => Finding[]): Finding[] {
  const findings = find(text)
  if (findings.length === 0) return findings
  const masked = redact(text)
  if (masked === text) return findings

  const maskedFindings = find(masked)
  return findings.map(({ severity, rule, span, fix }) => {
    const sameRule = maskedFindings.filter((finding) => finding.rule === rule)
    const twin = sameRule.find((finding) => finding.span.start === span.start) ?? sameRule[0]
    const finding: Finding = { severity, rule, message: twin?.message ?? HIDDEN_FAULT, span }
    if (fix && fix === twin?.fix) finding.fix = fix
    return finding
  })
}
