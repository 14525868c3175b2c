import type { Span } from '../check/rule.js'
import { printable, quote } from '../errors.js'

const COLOURS = { error: 31, fix: 32, warning: 33 }

export type Paint = (colour: keyof typeof COLOURS, text: string) => string

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  return (colour, text) => (isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`)
}

/** `JSON.stringify` leaves some characters that a terminal acts on. */
export function printJson(data: unknown): void {
  const escapeUnits = (char: string): string =>
    char.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
  print(JSON.stringify(data, null, 2).replace(/(?![ \n])[\p{C}\p{Z}]/gu, escapeUnits))
}

export function printTable(rows: string[][]): void {
  // One long value should not push every other row out.
  const widths = (rows[0] ?? []).map((_, i) =>
    Math.min(56, Math.max(...rows.map((row) => widthOf(printable(row[i] ?? ''))))),
  )
  const pad = (cell: string, i: number): string => cell + ' '.repeat(Math.max(0, (widths[i] ?? 0) - widthOf(cell)))
  for (const row of rows) print(row.map(printable).map(pad).join('  ').trimEnd())
}

/** Raises the exit status. It is set as faults are found, since a closed pipe can end the run at any time. */
export function fail(status: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status)
}

export function complain(error: unknown, status: 1 | 2): void {
  fail(status)
  console.error(`multiaddr: ${printable(error instanceof Error ? error.message : quote(error))}`)
}

/** Terminal cells: none for a combining mark, two for East Asian wide characters and emoji. */
function widthOf(text: string): number {
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu
  return [...text.replace(/\p{M}/gu, '').replace(wide, '..')].length
}

export interface Fault {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly address: string
  readonly span: Span
  readonly fix?: string | undefined
}

const CONTEXT = 120

/** The message, the address with carets under the fault, and the fix. */
export function describeFault(place: string, { severity, message, address, span, fix }: Fault, paint: Paint): string {
  const end = Math.min(span.end, span.start + CONTEXT)
  const before =
    (span.start > CONTEXT ? '…' : '') + printable(address.slice(Math.max(0, span.start - CONTEXT), span.start))
  const fault = printable(address.slice(span.start, end))
  const after = printable(address.slice(end, end + CONTEXT)) + (address.length > end + CONTEXT ? '…' : '')
  return [
    `${place && `${printable(place)}  `}${paint(severity, severity)}  ${message}`,
    `  ${before}${fault}${after}`,
    `  ${' '.repeat(widthOf(before))}${paint(severity, '^'.repeat(Math.max(1, widthOf(fault))))}`,
    ...(fix ? [`  try: ${paint('fix', printable(fix))}`] : []),
  ].join('\n')
}
