import { MultiaddrError, refuse, safeMessage } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { type CheckOptions, type Settings, settingsOf } from './options.js'
import { type Draft, type Hit, type Rules, type Span, segmentAt, writtenParts } from './rule.js'
import { nameRules } from './rules/names.js'
import { notationRules } from './rules/notation.js'
import { pastingRules } from './rules/pasting.js'
import { roleRules } from './rules/roles.js'
import { stackingRules } from './rules/stacking.js'
import { syntaxRules } from './rules/syntax.js'
import { targetRules } from './rules/targets.js'
import { valueRules } from './rules/values.js'

/** One thing that is wrong with an address. */
export interface Finding {
  severity: 'error' | 'warning'
  /** A stable id. `docs/rules.md` lists them. */
  rule: string
  /** Under 400 characters and safe to print. */
  message: string
  /** Where the fault is in the text that was given. */
  span: Span
  /** The whole address with every mistake mended. Absent unless one is evident and free of errors. */
  fix?: string
}

type Found = Hit & { readonly rule: string }

// Longer text gets the parser's verdict alone, which keeps the rules' cost bounded.
const MAX_EXAMINED_LENGTH = 8192
const MAX_MISTAKES = 24

/** What is wrong with an address, in the order of its text. An empty list means that nothing is. */
export function diagnose(text: string, options?: CheckOptions): Finding[] {
  if (typeof text !== 'string') refuse('the text of an address', text, 'invalid-input')
  return findingsFor(text, settingsOf(options))
}

/** Mends one mistake at a time and looks again, so that one mistake cannot hide the next. */
export function findingsFor(original: string, settings: Settings): Finding[] {
  const drafts = [original]
  const found: Found[] = []
  const note = (hit: Found): number => found.push({ ...hit, at: spanInOriginal(hit.at, drafts) })
  let { registry } = settings
  let isFixable = false
  while (found.length < MAX_MISTAKES) {
    const text = drafts.at(-1) as string
    const hits = examine({ text, registry, target: settings.target, role: settings.role })
    const step = hits.find((hit) => hit.registry || (hit.mended ?? text) !== text)
    if (!step) {
      hits.forEach(note)
      isFixable = hits.every(({ severity }) => severity === 'warning')
      break
    }
    note(step)
    registry = step.registry ?? registry
    drafts.push(step.mended ?? text)
  }
  const fix = isFixable ? drafts.at(-1) : undefined
  return found
    .sort((a, b) => a.at.start - b.at.start)
    .map(({ rule, at, message, severity = 'error', mended }) => ({
      severity,
      rule,
      message: safeMessage(message),
      span: at,
      ...(fix && mended && { fix }),
    }))
}

/** The first mistake in text that does not parse, or all the mistakes in text that does. */
function examine(draft: Draft): Found[] {
  const { text, registry, target, role } = draft
  const isExamined = text.length <= MAX_EXAMINED_LENGTH
  const early = isExamined && (firstHit(pastingRules, draft) ?? firstHit(notationRules, draft))
  if (early) return [early]

  const error = parseError(draft)
  if (error) {
    const segment = segmentAt(text, error.offset ?? 0)
    const verdict = { rule: error.code, at: segment, message: error.message }
    if (!isExamined) return [verdict]
    const broken = { ...draft, error, segment, previous: writtenParts(text, registry, segment.start).at(-1) }
    const rules = { 'unknown-protocol': nameRules, 'invalid-value': valueRules }[error.code as string] ?? {}
    return [firstHit(syntaxRules, broken) ?? firstHit(rules, broken) ?? verdict]
  }

  if (!isExamined) return []
  const parsed = { text, registry, target, role, parts: writtenParts(text, registry) }
  const forTarget = target ? allHits(targetRules, { ...parsed, target }) : []
  return [...forTarget, ...allHits(stackingRules, parsed), ...allHits(roleRules, parsed)]
}

function parseError({ text, registry }: Draft): MultiaddrError | undefined {
  try {
    Multiaddr.from(text, registry)
    return undefined
  } catch (error) {
    if (error instanceof MultiaddrError) return error
    throw error
  }
}

function allHits<D extends Draft>(rules: Rules<D>, draft: D, limit = Infinity): Found[] {
  const hits: Found[] = []
  for (const rule in rules) {
    const hit = rules[rule]?.(draft)
    if (hit && hits.push({ ...hit, rule }) === limit) break
  }
  return hits
}

const firstHit = <D extends Draft>(rules: Rules<D>, draft: D): Found | undefined => allHits(rules, draft, 1)[0]

/** Follows a span in the last draft back to the first. */
function spanInOriginal({ start, end }: Span, drafts: string[]): Span {
  const text = drafts.at(-1) as string
  let span = { start: Math.min(start, text.length), end: Math.min(end, text.length) }
  for (let i = drafts.length - 1; i > 0; i--) span = spanBefore(span, drafts[i] as string, drafts[i - 1] as string)
  return span
}

function spanBefore(span: Span, after: string, before: string): Span {
  const shorter = Math.min(after.length, before.length)
  let head = 0
  while (head < shorter && after[head] === before[head]) head++
  let tail = 0
  while (tail < shorter - head && after.at(-1 - tail) === before.at(-1 - tail)) tail++
  const shift = before.length - after.length
  if (span.end <= head) return span
  if (span.start >= after.length - tail) return { start: span.start + shift, end: span.end + shift }
  // Inside what changed, the same text may still be there, as when quotes were taken off both ends.
  const moved = before.indexOf(after.slice(span.start, span.end), Math.min(span.start, head))
  if (moved >= 0) return { start: moved, end: moved + span.end - span.start }
  return { start: Math.min(span.start, head), end: Math.max(span.end + shift, before.length - tail) }
}
