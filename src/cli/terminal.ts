import { once } from 'node:events'
import { printable, quote } from '../errors.js'
import { clearProgress } from './progress.js'

const COLOURS = { error: 31, good: 32, warning: 33 }

export type Paint = (colour: keyof typeof COLOURS, text: string) => string

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  return (colour, text) => (isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)
}

const closed = new Set<NodeJS.WriteStream>()

export const isClosed = (stream: NodeJS.WriteStream): boolean => closed.has(stream)

/** Lets the work go on unseen once a write has failed, so that the exit status and the fixes do not depend on a reader. */
export function outliveReaders(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (isClosed(stream)) return
      closed.add(stream)
      // A closed pipe means that the reader has what it wanted, as with `| head`.
      if (error.code !== 'EPIPE' && stream === process.stdout) complain(error, 2)
    })
  }
}

function printTo(stream: NodeJS.WriteStream, text: string): void {
  if (isClosed(stream)) return
  clearProgress()
  stream.write(`${text}\n`)
}

/** GitHub's and Azure's runners obey `##[…]` and `##vso[…]` anywhere in a log. In JSON the escape changes nothing. */
const defused = (text: string): string => text.replace(/#(?=#(vso)?\[)/gi, '\\u0023')

export const print = (text: string): void => printTo(process.stdout, defused(text))

export const printError = (text: string): void => printTo(process.stderr, defused(text))

/** For addresses that the next program in a pipe reads as they are. */
export const printData = (text: string): void => printTo(process.stdout, text)

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function drained(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // A write that fails ends the wait too.
    if (stream.writableNeedDrain && !isClosed(stream)) await once(stream, 'drain').catch(() => {})
  }
}

/** Indented JSON, with escapes also for the characters that `JSON.stringify` leaves and a terminal acts on. */
export function toJson(data: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  const escapeCharacter = (character: string): string => character.split('').map(escapeUnit).join('')
  return JSON.stringify(data, null, 2).replace(/(?![ \n])[\p{C}\p{Z}]/gu, escapeCharacter)
}

// One long value should not push every other row out.
const MAX_COLUMN_WIDTH = 56

export const columnWidth = (cells: string[]): number =>
  cells.reduce((widest, cell) => Math.max(widest, Math.min(widthOf(cell), MAX_COLUMN_WIDTH)), 0)

export function printTable(rows: string[][]): void {
  const shownRows = rows.map((row) => row.map(printable))
  const widths = (rows[0] ?? []).map((_, column) => columnWidth(shownRows.map((row) => row[column] ?? '')))
  for (const row of shownRows) {
    const padded = row.map((cell, column) => padToWidth(cell, widths[column] ?? 0))
    print(padded.join('  ').trimEnd())
  }
}

export const padToWidth = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)))

// East Asian wide characters, and emoji.
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u

/** In a terminal's cells: none for a combining mark, and two for a wide character. */
export function widthOf(text: string): number {
  let width = 0
  for (const character of text.replace(/\p{M}/gu, '')) width += WIDE.test(character) ? 2 : 1
  return width
}

/** Raises the exit status. */
export function fail(status: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status)
}

export const inform = (message: string): void => printError(`multiaddr: ${printable(message)}`)

export function complain(error: unknown, status: 1 | 2): void {
  fail(status)
  inform(error instanceof Error ? error.message : quote(error))
}
