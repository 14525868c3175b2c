import type { Span } from '../rule.js'
import { lineBefore } from './lines.js'

// What the text right around an address says about it, whatever the syntax.

const STRING_TEST = /\b(starts_?with|ends_?with|contains|includes|test|match|g?sub|split|replace)\( ?\\?["']$/i
const CONCATENATION = /^\\?["'] ?[+~]\s?[\w"'$(]/

/** Whether it is only a piece of an address: the start of a concatenation, or what another is compared with. */
export function isFragment(file: string, { start, end }: Span): boolean {
  const opener = file[start - 1]
  if (opener === '^') return true
  if (opener !== '"' && opener !== "'") return false
  return STRING_TEST.test(file.slice(Math.max(0, start - 20), start)) || CONCATENATION.test(file.slice(end, end + 8))
}

/** The words before a place on its line, for the scanner, which knows no commands. */
export function wordsBefore(file: string, at: number): string[] {
  return lineBefore(file, at).match(/[\w./-]+/g) ?? []
}

/** Whether nothing but a list's punctuation stands between two addresses. */
export function areNeighbours(file: string, end: number, start: number): boolean {
  return start - end < 200 && /^[\s,"'\\-]*$/.test(file.slice(end, start))
}
