import { once } from 'node:events'
import { printable, quote } from '../errors.js'
import { clearProgress } from './progress.js'

const COLOURS = { error: 31, good: 32, warning: 33 }

/** Colours a text, if the stream shows colours. */
export type Paint = (colour: keyof typeof COLOURS, text: string) => string

/** Uses colours only on a terminal, and respects NO_COLOR. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  return (colour, text) => (isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)
}

const closed = new Set<NodeJS.WriteStream>()

/** Whether a write to the stream has failed. */
export const isClosed = (stream: NodeJS.WriteStream): boolean => closed.has(stream)

/** Keeps running after EPIPE or another failed write, so that the fixes and the exit status are complete. */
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

// GitHub's and Azure's runners obey `##[…]` and `##vso[…]` anywhere in a log.
const RUNNER_COMMAND = /#(?=#(vso)?\[)/gi

/** In JSON, this escape does not change the value. */
const escapeRunnerCommands = (text: string): string => text.replace(RUNNER_COMMAND, '\\u0023')

/** Prints a line on standard output. */
export const print = (text: string): void => printTo(process.stdout, escapeRunnerCommands(text))

/** Prints a line on standard error. */
export const printError = (text: string): void => printTo(process.stderr, escapeRunnerCommands(text))

/** Prints a line without any escaping, for an address that the next program in a pipe will read. */
export const printData = (text: string): void => printTo(process.stdout, text)

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function drained(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // A write that fails ends the wait too.
    if (stream.writableNeedDrain && !isClosed(stream)) await once(stream, 'drain').catch(() => {})
  }
}

const UNPRINTABLE = /(?![ \n])[\p{C}\p{Z}]/gu

/** Indented JSON. It also escapes the characters that a terminal would act on, which `JSON.stringify` does not. */
export function toJson(data: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  const escapeCharacter = (character: string): string => character.split('').map(escapeUnit).join('')
  return JSON.stringify(data, null, 2).replace(UNPRINTABLE, escapeCharacter)
}

// One long value should not widen every other row.
const MAX_COLUMN_WIDTH = 56

/** The width of the widest cell, up to a limit. */
export const columnWidth = (cells: string[]): number =>
  cells.reduce((widest, cell) => Math.max(widest, Math.min(widthOf(cell), MAX_COLUMN_WIDTH)), 0)

/** Prints rows with their columns aligned. */
export function printTable(rows: string[][]): void {
  const shownRows = rows.map((row) => row.map(printable))
  const widths = (rows[0] ?? []).map((_, column) => columnWidth(shownRows.map((row) => row[column] ?? '')))
  for (const row of shownRows) {
    const padded = row.map((cell, column) => padToWidth(cell, widths[column] ?? 0))
    print(padded.join('  ').trimEnd())
  }
}

/** Like `padEnd`, but counts terminal cells. */
export const padToWidth = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)))

// East Asian wide characters, and emoji.
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u

const COMBINING_MARK = /\p{M}/gu

/** The width in terminal cells: none for a combining mark, and two for a wide character. */
export function widthOf(text: string): number {
  let width = 0
  for (const character of text.replace(COMBINING_MARK, '')) width += WIDE.test(character) ? 2 : 1
  return width
}

/** Sets the exit status, unless it is already higher. */
export function fail(status: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status)
}

/** Prints a message of the command on standard error. */
export const inform = (message: string): void => printError(`multiaddr: ${printable(message)}`)

/** Prints an error's message, without its stack, and sets the exit status. */
export function complain(error: unknown, status: 1 | 2): void {
  fail(status)
  inform(error instanceof Error ? error.message : quote(error))
}
