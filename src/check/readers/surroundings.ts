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

const LACKS_LAST_VALUE = /\/(tcp|udp|p2p|ipfs)\/?$/
const DEFAULT = /default[( ]\\?["']$/
const BACK_REFERENCE = /^\\{1,2}\d/
const EXPRESSION_NEXT = /^["'], ?[!$a-z]/i
const ASSIGNED_VARIABLE = /(\w{1,80})=["']?$/
const MAX_LOOK_AHEAD = 4000

/** Whether the last value is left out because a template or a script goes on to add it. */
export function isCompletedLater(file: string, { start, end }: Span): boolean {
  if (!LACKS_LAST_VALUE.test(file.slice(Math.max(start, end - '/ipfs/'.length), end))) return false
  const before = lineBefore(file, start)
  const after = file.slice(end, end + MAX_LOOK_AHEAD)
  const isInAction = before.lastIndexOf('{{') > before.lastIndexOf('}}')
  if (isInAction && DEFAULT.test(before)) return false
  if (isInAction || BACK_REFERENCE.test(after) || EXPRESSION_NEXT.test(after)) return true

  const variable = ASSIGNED_VARIABLE.exec(before)?.[1]
  if (!variable) return false
  const uses = [`${variable}+=`, `$${variable}/`, `$${variable}$`]
  return uses.some((use) => after.includes(use)) || after.split(`\${${variable}}`).slice(1).some(goesOn)
}

const goesOn = (text: string): boolean => /^[\w/$]/.test(text)

/** Whether its last character ends a sentence. After a flag, it is a mistake. */
export function endsSentence(file: string, { start, end }: Span): boolean {
  if (!/\w[.!?]/.test(file.slice(end - 2, end))) return false
  return /(^|[\s"'])[a-z]+ $/i.test(lineBefore(file, start))
}

/** The words before a place on its line, for the scanner, which knows no commands. */
export function wordsBefore(file: string, at: number): string[] {
  return lineBefore(file, at).match(/[\w./-]+/g) ?? []
}

/** Whether nothing but a list's punctuation stands between two addresses. */
export function areNeighbours(file: string, end: number, start: number): boolean {
  return start - end < 200 && /^[\s,"'\\-]*$/.test(file.slice(end, start))
}
