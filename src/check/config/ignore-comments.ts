import { MultiaddrError, quote } from '../../errors.js'
import { lineEnd, lineStart } from '../readers/lines.js'
import { regionsOf } from '../readers/scanner.js'
import type { Span } from '../rule.js'
import { isRuleId } from './options.js'
import { positionsIn } from './position.js'

const WORD = 'multiaddr-ignore'
const COMMENT_MARK = /(#|\/\/|\/\*|;|<!--)[ \t]*$/
const RULE_LIST = /^:[ \t]*([\w-]+([ \t]*,[ \t]*[\w-]+)*)/

interface Directive extends Span {
  /** Undefined for every rule. */
  readonly rules: readonly string[] | undefined
}

/** Gives the test of whether a comment accepts the finding of a rule at an offset. Throws for an unknown rule. */
export function ignoreCommentsIn(text: string): (offset: number, rule: string) => boolean {
  const directives: Directive[] = []
  for (let at = text.indexOf(WORD); at >= 0; at = text.indexOf(WORD, lineEnd(text, at))) {
    const directive = directiveAt(text, at)
    if (directive) directives.push(directive)
  }
  return (offset, rule) =>
    directives.some(({ start, end, rules }) => start <= offset && offset <= end && (rules?.includes(rule) ?? true))
}

function directiveAt(text: string, at: number): Directive | undefined {
  const line = { start: lineStart(text, at), end: lineEnd(text, at) }
  const before = text.slice(line.start, at)
  const after = text.slice(at + WORD.length, line.end)
  if (!COMMENT_MARK.test(before.slice(-80)) || /^[\w-]/.test(after) || isInString(before + after, before.length - 1)) {
    return undefined
  }

  const rules = RULE_LIST.exec(after.slice(0, 1000))?.[1]
    ?.split(',')
    .map((rule) => rule.trim())
  const unknown = rules?.find((rule) => !isRuleId(rule))
  if (unknown) {
    const position = positionsIn(text, [at])(at)
    throw new MultiaddrError('invalid-input', `line ${position.line}: ${WORD} names an unknown rule, ${quote(unknown)}`)
  }
  const isAlone = !/[\w"']/.test(before)
  return { ...(isAlone ? nextLine(text, line.end) : line), rules }
}

function isInString(line: string, at: number): boolean {
  return [...regionsOf(line)].some(({ start, end, isQuoted }) => isQuoted && start <= at && at < end)
}

/** With the lines that continue it, among which a shell allows no comment. */
function nextLine(text: string, previousEnd: number): Span {
  const start = previousEnd + 1
  let end = lineEnd(text, start)
  while (end < text.length && /\\\r?$/.test(text.slice(end - 2, end))) end = lineEnd(text, end + 1)
  return { start, end }
}
