import { MultiaddrError, quote } from '../../errors.js'
import { isRuleId } from '../rules/all.js'
import { regionsOf } from '../syntax/scanner.js'
import type { Span } from '../text/edits.js'
import { lineEnd, rangesIn } from '../text/lines.js'

const WORD = 'multiaddr-ignore'
export const EVERY_RULE = '*'
const COMMENT_MARKS = ['#', '//', '/*', ';', '<!--']
const MAX_CONTINUED_LINES = 200

const LONGER_WORD = /^[\w-]/
const CODE = /[\w"']/
const RULE_ID = /^\w+([/-]\w+)*/

/** Returns a function that says whether a comment suppresses a rule at an offset. Throws for an unknown rule. */
export function ignoreCommentsIn(text: string): (offset: number, rule: string) => boolean {
  const rulesByLineEnd = new Map<number, Set<string>>()
  for (const { ends, rules } of commentsIn(text)) {
    for (const end of ends) rulesByLineEnd.set(end, new Set([...(rulesByLineEnd.get(end) ?? []), ...rules]))
  }
  // A line may be long and hold many findings, so the last answer is kept.
  let line = { start: 0, end: -1 }
  return (offset, rule) => {
    if (rulesByLineEnd.size === 0) return false
    if (offset < line.start || offset > line.end) line = lineAt(text, offset)
    return [rule, EVERY_RULE].some((name) => rulesByLineEnd.get(line.end)?.has(name))
  }
}

const lineAt = (text: string, at: number): Span => ({
  start: text.lastIndexOf('\n', at - 1) + 1,
  end: lineEnd(text, at),
})

function* commentsIn(text: string): Generator<{ ends: number[]; rules: string[] }> {
  for (let at = text.indexOf(WORD); at >= 0; at = text.indexOf(WORD, lineEnd(text, at))) {
    const line = lineAt(text, at)
    const before = text.slice(line.start, at).trimEnd()
    const after = text.slice(at + WORD.length, line.end)
    const isComment = COMMENT_MARKS.some((mark) => before.endsWith(mark)) && !isInString(before, after)
    if (!isComment || LONGER_WORD.test(after)) continue

    const rules = rulesNamed(after)
    const unknown = rules.find((rule) => !isRuleId(rule))
    if (unknown) {
      const place = `line ${rangesIn(text, [line])(line).line}`
      throw new MultiaddrError('invalid-input', `${place}: ${WORD} names an unknown rule, ${quote(unknown)}`)
    }
    const isAlone = !CODE.test(before)
    yield {
      ends: isAlone ? endsOfNextLine(text, line.end) : [line.end],
      rules: rules.length > 0 ? rules : [EVERY_RULE],
    }
  }
}

function isInString(before: string, after: string): boolean {
  const regions = [...regionsOf(before + after)]
  return regions.some(({ start, end, isQuoted }) => isQuoted && start < before.length && before.length <= end)
}

/** The ids in `: rule, rule`. Any text may follow them, such as a reason. */
function rulesNamed(after: string): string[] {
  if (!after.startsWith(':')) return []
  const rules: string[] = []
  for (const item of after.slice(1).split(',')) {
    const [rule] = RULE_ID.exec(item.trim()) ?? []
    if (rule) rules.push(rule)
    if (rule !== item.trim()) break
  }
  return rules
}

/** The ends of the next line that is not a comment, and of the lines that continue it. */
function endsOfNextLine(text: string, end: number): number[] {
  const ends: number[] = []
  while (end < text.length && ends.length < MAX_CONTINUED_LINES) {
    const line = text.slice(end + 1, lineEnd(text, end + 1))
    end += line.length + 1
    ends.push(end)
    const isComment = COMMENT_MARKS.some((mark) => line.trimStart().startsWith(mark))
    if (!isComment && !line.trimEnd().endsWith('\\')) break
  }
  return ends
}
