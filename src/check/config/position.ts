/** Both from 1. The column counts characters. */
export interface Position {
  line: number
  column: number
}

const LF = 10

const isSecondHalfOfPair = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff

/** Finds the positions of these offsets in one pass, and gives the function to look them up by. */
export function positionsIn(text: string, offsets: readonly number[]): (offset: number) => Position {
  const positions = new Map<number, Position>()
  let at = 0
  let line = 1
  let column = 1
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at)
      if (code === LF) {
        line++
        column = 1
      } else if (!isSecondHalfOfPair(code)) {
        column++
      }
    }
    positions.set(offset, { line, column })
  }
  return (offset) => positions.get(offset) as Position
}
