import type { Span } from '../check/index.js'
import { printable } from '../errors.js'
import { type Paint, widthOf } from './terminal.js'

export interface Diagnostic {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly address: string
  readonly span: Span
  readonly fix?: string | undefined
}

// How many characters are shown of the fault, and on each side of it.
const CONTEXT = 120

/** The message, the address with carets under the fault, and the fix. `place` may be empty. */
export function formatDiagnostic(
  place: string,
  { severity, message, address, span, fix }: Diagnostic,
  paint: Paint,
): string {
  const faultEnd = Math.min(span.end, span.start + CONTEXT)
  const shownStart = Math.max(0, span.start - CONTEXT)
  const shownEnd = faultEnd + CONTEXT
  const before = (shownStart > 0 ? '…' : '') + printable(address.slice(shownStart, span.start))
  const fault = printable(address.slice(span.start, faultEnd))
  const after = printable(address.slice(faultEnd, shownEnd)) + (shownEnd < address.length ? '…' : '')
  const carets = '^'.repeat(Math.max(1, widthOf(fault)))

  const heading = `${paint(severity, severity)}  ${message}`
  const lines = [
    place ? `${printable(place)}  ${heading}` : heading,
    `  ${before}${fault}${after}`,
    `  ${' '.repeat(widthOf(before))}${paint(severity, carets)}`,
  ]
  if (fix) lines.push(`  try: ${paint('good', printable(fix))}`)
  return lines.join('\n')
}
