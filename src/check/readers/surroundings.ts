import type { Span } from '../rule.js'
import { lineBefore } from './lines.js'

// What the text right around an address says about it, whatever the syntax.

// As jq, Jinja and Ansible name them.
const STRING_TESTS = [
  'startswith',
  'endswith',
  'contains',
  'test',
  'match',
  'search',
  'sub',
  'gsub',
  'split',
  'replace',
]
const CALL = /([a-z]+)\( ?\\?["']$/i
const OPERATOR_AFTER = /^\\?["'] ?([+~]|(not )?in )/
const PATTERN_AFTER = /^([[(]|\\{1,2}[.dwS])/

/** Whether it is only a piece of an address: the start of a concatenation, a pattern, or what is searched for. */
export function isFragment(file: string, { start, end }: Span): boolean {
  const before = file.slice(Math.max(0, start - 20), start)
  const after = file.slice(end, end + 12)
  if (before.endsWith('^') || PATTERN_AFTER.test(after) || OPERATOR_AFTER.test(after)) return true
  const called = before.includes('(') ? CALL.exec(before)?.[1] : undefined
  return called !== undefined && STRING_TESTS.includes(called.toLowerCase())
}

/** The words before a place on its line, for the scanner, which knows no commands. */
export function wordsBefore(file: string, at: number): string[] {
  return lineBefore(file, at).match(/[\w./-]+/g) ?? []
}

/** Whether nothing but a list's punctuation stands between two addresses. */
export function areNeighbours(file: string, end: number, start: number): boolean {
  return start - end < 200 && /^[\s,"'\\-]*$/.test(file.slice(end, start))
}
