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
