import type { Span } from './rule.js'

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
}

/** The first error, or else the first warning. */
export function worstOf(findings: Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error') ?? findings[0]
}
