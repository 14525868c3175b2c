import { MultiaddrError, quote } from '../../errors.js'
import { isRuleId } from '../rules/all.js'
import { regionsOf } from '../syntax/scanner.js'
import type { Span } from '../text/edits.js'
import { lineEnd, rangesIn } from '../text/lines.js'

const WORD = 'multiaddr-ignore'
export const EVERY_RULE = '*'
const COMMENT_MARKS = ['#', '//', '/*', ';', '<!--']
const MAX_CONTINUED_LINES = 200

/** Gives the test of whether a comment accepts the finding of a rule at an offset. Throws for an unknown rule. */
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
    if (!isComment || /^[\w-]/.test(after)) continue

    const rules = rulesNamed(after)
    const unknown = rules.find((rule) => !isRuleId(rule))
    if (unknown) {
      const place = `line ${rangesIn(text, [line])(line).line}`
      throw new MultiaddrError('invalid-input', `${place}: ${WORD} names an unknown rule, ${quote(unknown)}`)
    }
    const isAlone = !/[\w"']/.test(before)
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

/** Those of `: rule, rule`. What follows them is free, such as the reason. */
function rulesNamed(after: string): string[] {
  if (!after.startsWith(':')) return []
  const rules: string[] = []
  for (const item of after.slice(1).split(',')) {
    const [rule] = /^\w+([/-]\w+)*/.exec(item.trim()) ?? []
    if (rule) rules.push(rule)
    if (rule !== item.trim()) break
  }
  return rules
}

/** With the lines that continue it, among which a shell allows no comment. */
function endsOfNextLine(text: string, end: number): number[] {
  const ends: number[] = []
  do {
    end = lineEnd(text, end + 1)
    ends.push(end)
  } while (end < text.length && ends.length < MAX_CONTINUED_LINES && /\\\r?$/.test(text.slice(end - 2, end)))
  return ends
}
