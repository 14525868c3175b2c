import type { Finding } from './finding.js'

export { redact } from './secrets.js'

/** The first error, or else the first warning. */
export function worstOf(findings: Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error') ?? findings[0]
}
