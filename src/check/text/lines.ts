import type { Span } from './edits.js'

// A lone carriage return has become a line feed by the time that a reader sees the text.

/** Where the line feed is, or else the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at)
  return end < 0 ? text.length : end
}

const lastLine = (text: string): string => text.slice(text.lastIndexOf('\n') + 1)

/** The text before an offset on its line, up to 200 characters. */
export const lineBefore = (text: string, at: number): string => lastLine(text.slice(Math.max(0, at - 200), at))

const CONTINUATIONS_AND_BRACKETS = ['\\', '`', '(', '[']
const CONTINUED_LINE = /(\\|(?<= )`|(?<=[([,])) {0,200}\r?\n\s*/g

/** As `lineBefore`, with the earlier lines that end in a continuation, an open bracket or a comma. Up to 400 characters. */
export function statementBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 400), at)
  const mayBeContinued = CONTINUATIONS_AND_BRACKETS.some((mark) => before.includes(mark))
  return lastLine(mayBeContinued ? before.replace(CONTINUED_LINE, '') : before)
}

/** Where something is in a file. Lines and columns count from 1, columns are in characters, and the end is exclusive. */
export interface LineRange {
  line: number
  column: number
  endLine: number
  endColumn: number
}

const isSecondHalfOfPair = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff

/** Finds the ranges of these spans in one pass, and returns a function that looks one up. */
export function rangesIn(text: string, spans: readonly Span[]): (span: Span) => LineRange {
  const positions = new Map<number, [line: number, column: number]>()
  let [at, line, column] = [0, 1, 1]
  for (const offset of spans.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b)) {
    for (; at < offset; at++) {
      if (text[at] === '\n') [line, column] = [line + 1, 1]
      else if (!isSecondHalfOfPair(text.charCodeAt(at))) column++
    }
    positions.set(offset, [line, column])
  }
  return ({ start, end }) => {
    const [line = 1, column = 1] = positions.get(start) ?? []
    const [endLine = 1, endColumn = 1] = positions.get(end) ?? []
    return { line, column, endLine, endColumn }
  }
}
