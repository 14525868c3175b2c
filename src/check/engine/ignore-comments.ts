import { MultiaddrError, quote } from '../../errors.js'
import { isRuleId } from '../rules/all.js'
import { regionsOf } from '../syntax/scanner.js'
import type { Span } from '../text/edits.js'
import { lastAtMost } from '../text/excerpt.js'
import { lineEnd, rangesIn } from '../text/lines.js'

const WORD = 'multiaddr-ignore'
export const EVERY_RULE = '*'
const COMMENT_MARKS = ['#', '//', '/*', ';', '<!--']
const MAX_CONTINUED_LINES = 200

/** Gives the test of whether a comment accepts the finding of a rule at an offset. Throws for an unknown rule. */
export function ignoreCommentsIn(text: string): (offset: number, rule: string) => boolean {
  const byLineStart = new Map<number, { end: number; rules: Set<string> }>()
  for (const { lines, rules } of commentsIn(text)) {
    for (const { start, end } of lines) {
      byLineStart.set(start, { end, rules: new Set([...(byLineStart.get(start)?.rules ?? []), ...rules]) })
    }
  }
  const starts = [...byLineStart.keys()].sort((a, b) => a - b)
  return (offset, rule) => {
    const line = byLineStart.get(starts[lastAtMost(starts, offset)] ?? -1)
    return line !== undefined && offset <= line.end && (line.rules.has(rule) || line.rules.has(EVERY_RULE))
  }
}

function* commentsIn(text: string): Generator<{ lines: Span[]; rules: string[] }> {
  for (let at = text.indexOf(WORD); at >= 0; at = text.indexOf(WORD, lineEnd(text, at))) {
    const line = { start: text.lastIndexOf('\n', at) + 1, end: lineEnd(text, at) }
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
    yield { lines: isAlone ? linesAfter(text, line) : [line], rules: rules.length > 0 ? rules : [EVERY_RULE] }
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
    const [rule] = /^\w+(-\w+)*/.exec(item.trim()) ?? []
    if (rule) rules.push(rule)
    if (rule !== item.trim()) break
  }
  return rules
}

/** The next line and those that continue it, among which a shell allows no comment. */
function linesAfter(text: string, comment: Span): Span[] {
  const lines: Span[] = []
  let { end } = comment
  do {
    const start = end + 1
    end = lineEnd(text, start)
    lines.push({ start, end })
  } while (end < text.length && lines.length < MAX_CONTINUED_LINES && /\\\r?$/.test(text.slice(end - 2, end)))
  return lines
}
