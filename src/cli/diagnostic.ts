import type { Span } from '../check/index.js'
import { printable } from '../errors.js'
import { type Paint, widthOf } from './terminal.js'

/** A problem in an address, as the terminal shows it. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly address: string
  readonly span: Span
  readonly fix?: string | undefined
}

// Text up to this length is shown whole. That includes every valid node record.
const MAX_WHOLE_LENGTH = 500
// How many characters of the mistake get carets, and how many of longer text are shown on each side of those.
const CONTEXT = 120

/** The message, the address with carets under the mistake, and the fix. `position` may be empty. */
export function formatDiagnostic(
  position: string,
  { severity, message, address, span, fix }: Diagnostic,
  paint: Paint,
): string {
  const mistakeEnd = Math.min(span.end, span.start + CONTEXT)
  const context = address.length > MAX_WHOLE_LENGTH ? CONTEXT : MAX_WHOLE_LENGTH
  const shownStart = Math.max(0, span.start - context)
  const shownEnd = mistakeEnd + context
  const before = (shownStart > 0 ? '…' : '') + printable(address.slice(shownStart, span.start))
  const mistake = printable(address.slice(span.start, mistakeEnd))
  const after = printable(address.slice(mistakeEnd, shownEnd)) + (shownEnd < address.length ? '…' : '')
  const carets = '^'.repeat(Math.max(1, widthOf(mistake)))

  const heading = `${paint(severity, severity)}  ${message}`
  const lines = [
    position ? `${printable(position)}  ${heading}` : heading,
    `  ${before}${mistake}${after}`,
    `  ${' '.repeat(widthOf(before))}${paint(severity, carets)}`,
  ]
  if (fix) lines.push(`  try: ${paint('good', printable(fix))}`)
  return lines.join('\n')
}
