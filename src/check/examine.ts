import { MultiaddrError, type MultiaddrErrorCode } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { type BrokenDraft, type Draft, type Hit, type Rules, segmentAt, writtenParts } from './rule.js'
import { hostRules } from './rules/hosts.js'
import { nameRules } from './rules/names.js'
import { notationRules } from './rules/notation.js'
import { pastingRules } from './rules/pasting.js'
import { reachRules } from './rules/reach.js'
import { roleRules } from './rules/roles.js'
import { stackingRules } from './rules/stacking.js'
import { syntaxRules } from './rules/syntax.js'
import { targetRules } from './rules/targets.js'
import { valueRules } from './rules/values.js'

/** What a rule found, with the rule's id. */
export interface Mistake extends Hit {
  readonly rule: string
}

// Longer text gets the parser's verdict alone, which keeps the rules' cost bounded.
export const MAX_EXAMINED_LENGTH = 8192

const RULES_FOR_ERROR: { [code in MultiaddrErrorCode]?: Rules<BrokenDraft> } = {
  'unknown-protocol': nameRules,
  'invalid-value': valueRules,
}

/** The first mistake in text that does not parse, or all the mistakes in text that does. */
export function examine(draft: Draft): Mistake[] {
  if (draft.text.length > MAX_EXAMINED_LENGTH) {
    const error = parseError(draft)
    return error ? [parserVerdict(draft, error)] : []
  }
  const early = firstHit(pastingRules, draft) ?? firstHit(notationRules, draft)
  if (early) return [early]
  const error = parseError(draft)
  return error ? [explain(draft, error)] : examineParsed(draft)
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

function parserVerdict({ text }: Draft, { code, offset = 0, message }: MultiaddrError): Mistake {
  return { rule: code, at: segmentAt(text, offset), message }
}

function explain(draft: Draft, error: MultiaddrError): Mistake {
  const segment = segmentAt(draft.text, error.offset ?? 0)
  const previous = writtenParts(draft.text, draft.registry, segment.start).at(-1)
  const broken = { ...draft, error, segment, previous }
  const rules = RULES_FOR_ERROR[error.code] ?? {}
  return firstHit(syntaxRules, broken) ?? firstHit(rules, broken) ?? parserVerdict(draft, error)
}

function examineParsed({ text, registry, target, role }: Draft): Mistake[] {
  const parsed = { text, registry, target, role, parts: writtenParts(text, registry) }
  return [
    ...(target ? allHits(targetRules, { ...parsed, target }) : []),
    ...allHits(hostRules, parsed),
    ...allHits(stackingRules, parsed),
    ...(role ? allHits(roleRules, { ...parsed, role }) : []),
    ...(role === 'announce' || role === 'bootstrap' ? allHits(reachRules, { ...parsed, role }) : []),
  ]
}

function firstHit<D extends Draft>(rules: Rules<D>, draft: D): Mistake | undefined {
  for (const rule in rules) {
    const hit = rules[rule]?.(draft)
    if (hit) return { ...hit, rule }
  }
  return undefined
}

function allHits<D extends Draft>(rules: Rules<D>, draft: D): Mistake[] {
  const mistakes: Mistake[] = []
  for (const rule in rules) {
    const hit = rules[rule]?.(draft)
    if (hit) mistakes.push({ ...hit, rule })
  }
  return mistakes
}
