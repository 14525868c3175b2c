// A lone carriage return has become a line feed by the time that a reader sees the text.

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
}

/** Where the line feed is, or else the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at)
  return end < 0 ? text.length : end
}

const MAX_LOOK_BACK = 200

/** What precedes a place on its line, or the last of it where the line is very long. */
export function lineBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - MAX_LOOK_BACK), at)
  return before.slice(before.lastIndexOf('\n') + 1)
}

/** Both from 1. The column counts characters. */
export interface Position {
  line: number
  column: number
}

const isSecondHalfOfPair = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff

/** Finds the positions of these offsets in one pass, and gives the function to look them up by. */
export function positionsIn(text: string, offsets: readonly number[]): (offset: number) => Position {
  const positions = new Map<number, Position>()
  let at = 0
  let line = 1
  let column = 1
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; at < offset; at++) {
      if (text[at] === '\n') [line, column] = [line + 1, 1]
      else if (!isSecondHalfOfPair(text.charCodeAt(at))) column++
    }
    positions.set(offset, { line, column })
  }
  return (offset) => positions.get(offset) as Position
}
