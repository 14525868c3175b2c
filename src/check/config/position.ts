const LF = 10
const CR = 13

/** Turns offsets into lines and columns from 1. Ask in rising order: each call goes on from the one before. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  let at = 0
  let line = 1
  let column = 1
  return (offset) => {
    for (; at < offset; at++) {
      const char = text.charCodeAt(at)
      if (char === LF || (char === CR && text.charCodeAt(at + 1) !== LF)) {
        line++
        column = 1
      } else if (char < 0xdc00 || char > 0xdfff) {
        column++ // the second half of a surrogate pair is not a character of its own
      }
    }
    return { line, column }
  }
}
