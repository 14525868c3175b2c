import type { Span } from '../rule.js'

/** A piece of a file with its backslash escapes read. */
export interface Excerpt {
  readonly text: string
  /** Where a place in `text` is in the file. Ask in rising order: each call goes on from the one before. */
  offsetOf(index: number): number
}

const ESCAPE = /\\(u[\da-fA-F]{4}|["\\/nrt])/g
const LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t' }

export function excerpt(source: string, { start, end }: Span): Excerpt {
  const raw = source.slice(start, end)
  if (!raw.includes('\\')) return { text: raw, offsetOf: (index) => start + index }
  const escapes = raw.matchAll(ESCAPE)
  let next = escapes.next().value
  let saved = 0
  return {
    text: raw.replace(ESCAPE, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (LETTERS[code] ?? code),
    ),
    offsetOf(index) {
      for (; next && next.index - saved < index; next = escapes.next().value) saved += next[0].length - 1
      return start + index + saved
    },
  }
}
