import type { Slot } from '../programs/program.js'
import type { Problem } from '../rules/rule.js'
import { blanked, blankedAddress } from '../syntax/placeholders.js'
import { gapsAround, matchesIn, type Span, textOf, wholeOf } from '../text/edits.js'
import { type Excerpt, slice } from '../text/excerpt.js'
import { endBeforeKey, hasCandidate } from './candidates.js'
import { FORMS } from './forms.js'
import { findHeuristically } from './heuristic.js'
import type { Purpose, SearchContext } from './occurrence.js'
import { placeholdersInAddress } from './placeholders.js'

/** Reports the addresses in the value of a known program's setting. `isInList` is for an item of a config file's list. */
export function findInSlot(value: Excerpt, use: Purpose, scope: SearchContext, isInList = false): void {
  const { slot = {}, target } = use
  const { text } = value
  if (!target) {
    // Several programs share this flag. An address inside a placeholder is a default or a part, so it has no role.
    const role = blanked(text).startsWith('\0') ? undefined : slot.role
    findHeuristically(value, { ...scope, use: { ...scope.use, role } })
    return
  }
  const problem = shapeProblem(slot, text, isInList)
  if (problem) foundInSlot(value, use, scope, problem)
  else if (text !== '' || !slot.empty || isInList) {
    for (const { start, end } of itemsOf(text, slot, isInList)) readItem(slice(value, start, end), use, scope)
  }
}

function shapeProblem({ shape }: Slot, text: string, isInList: boolean): Problem | undefined {
  const [rule, span] = ['list', wholeOf(text)]
  if (shape === 'string' && isInList) return { rule, span, message: 'this key takes one string, not a list' }
  // A template may put a list in the place of the string.
  if (!shape || shape === 'string' || isInList || placeholdersInAddress(text)[0]?.start === 0) return undefined
  if (shape === 'pairs') return { rule, span, message: 'this key takes a list of pairs: [[URL, verbosity]]' }
  const hint = text.startsWith('[') ? ': `ipfs config` reads JSON only with --json' : ''
  return { rule, span, message: `this key takes a list, not a string${hint}` }
}

// A password may contain a separator, and half of a password could not be recognised and masked.
const CREDENTIALS = /:\/\/[^@]{1,256}@/g

function itemsOf(text: string, { separator, trims, empty }: Slot, isInList: boolean): Span[] {
  const masked = blankedAddress(text.replace(CREDENTIALS, (credentials) => '*'.repeat(credentials.length)))
  const pieces = gapsAround(separator && !isInList ? matchesIn(masked, separator) : [], text.length)
  const spans = trims ? pieces.map((piece) => trimmed(text, piece)) : pieces
  const filled = spans.filter(({ start, end }) => start < end)
  if (empty === 'skipped') return filled
  return filled.length === 0 ? [wholeOf(text)] : withStraySeparators(spans)
}

function trimmed(text: string, span: Span): Span {
  const piece = textOf(text, span)
  const start = span.end - piece.trimStart().length
  return { start, end: start + piece.trim().length }
}

/** An empty item has nothing to point at. Its separator stays on a neighbour, where the rules find it and fix it. */
function withStraySeparators(spans: readonly Span[]): Span[] {
  const items: Span[] = []
  for (const { start, end } of spans) {
    const last = items.at(-1)
    if (start < end) items.push({ start: last || start === spans[0]?.start ? start : 0, end })
    else if (last) items[items.length - 1] = { start: last.start, end }
  }
  return items
}

const SPACE_OR_COMMA = /[\s,]/

function readItem(item: Excerpt, { slot = {}, target }: Purpose, scope: SearchContext): void {
  if (slot.keywords?.includes(item.text)) return
  const match = slot.form ? FORMS[slot.form](item.text) : {}
  if (!match) return
  // Such a dnsaddr needs no peer id, so the rules for an announced address apply.
  const hasOwnIds = slot.resolvesDnsaddr && item.text.startsWith('/dnsaddr/') && !item.text.includes('/p2p/')
  const { span = wholeOf(item.text), role = hasOwnIds ? 'announce' : slot.role, problem } = match
  const address = slice(item, span.start, span.end)

  // A template may produce any number of addresses. Those that are written in it can still be checked.
  const literal = blanked(address.text)
  const isTemplate = literal.startsWith('\0') || (literal.includes('\0') && SPACE_OR_COMMA.test(literal))
  const mayHoldPassword = address.text.includes(':') && address.text.includes('@')
  if (isTemplate && !mayHoldPassword && hasCandidate(address.text, scope.reading.registry)) {
    findHeuristically(address, { ...scope, confidence: 'guess', use: { target } })
    return
  }
  const end = endBeforeKey(address.text)
  const message = 'a ":" follows the peer id, but this program accepts nothing after it'
  const keyRefused = { rule: 'peer-id', message, span: { start: literal.lastIndexOf('/', end) + 1, end } }
  foundInSlot(slice(address, 0, end), { slot, target, role }, scope, end < literal.length ? keyRefused : problem)
}

export function foundInSlot(
  value: Excerpt,
  use: Purpose,
  { reading, group, reserved, search }: SearchContext,
  problem?: Problem,
): void {
  reading.found({
    value,
    placeholders: placeholdersInAddress(value.text),
    confidence: 'known',
    use,
    group,
    reserved,
    isSearchedFor: search !== undefined,
    problem,
  })
}
