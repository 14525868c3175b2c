import type { Finding } from './diagnose.js'

// What is shown of a faulty address.

export function worstOf(findings: Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error') ?? findings[0]
}

/** Hides the credentials and the query of a URL, keeping its length. */
export function redact(address: string): string {
  const hide = (_: string, before: string, secret: string): string => before + '*'.repeat(secret.length)
  return address.replace(/^(\s?\w+:\/\/)([^/]*)(?=@)/, hide).replace(/^(\s?\w+:\/\/[^?#]*[?#])(.*)/s, hide)
}
