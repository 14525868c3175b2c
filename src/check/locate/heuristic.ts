import { patternOf, seems } from '../guesses.js'
import { segmentsOf } from '../rules/parts.js'
import type { Problem } from '../rules/rule.js'
import { IPS } from '../rules/vocabulary.js'
import { readEscapes } from '../syntax/escapes.js'
import { blanked } from '../syntax/placeholders.js'
import { regionsOf } from '../syntax/scanner.js'
import { CURLY_QUOTE, CURLY_QUOTES } from '../text/characters.js'
import { blankOut, lengthAt, matchesIn, matchIn, type Span, textOf, wholeOf } from '../text/edits.js'
import { type Excerpt, inSource, slice } from '../text/excerpt.js'
import { lineBefore, lineEnd } from '../text/lines.js'
import { isDigits } from '../text/patterns.js'
import { candidatesIn, endBeforeKey, mayHaveCandidate } from './candidates.js'
import { useOfFlag } from './known.js'
import type { SearchContext } from './occurrence.js'
import { placeholdersInAddress } from './placeholders.js'
import { searchAround, searchInCommand, searchOfName, wordsBefore } from './searches.js'
import { joinedRecord } from './split-records.js'

// Finds addresses and node records outside the settings of known programs, by what they look like.

const ITEM_STARTS = ['', ',', ';', '[']
const ITEM_ENDS = ['', ',', ';', ']']

/** Reports the candidates in a word, except those that start in one of the spans `except`. */
export function findHeuristically(word: Excerpt, scope: SearchContext, except: readonly Span[] = []): void {
  const { text } = word
  const open = blankOut(text, except)
  const expected = scope.use.role !== undefined || (scope.reading.hasRole && scope.confidence === 'likely')
  for (const { start, end } of candidatesIn(text, scope.reading.registry, expected)) {
    if (open[start] === '\0') continue
    const isWholeItem = ITEM_STARTS.includes(text.charAt(start - 1)) && ITEM_ENDS.includes(text.charAt(end))
    foundHeuristically(slice(word, start, end), isWholeItem ? scope : { ...scope, confidence: 'guess' })
  }
}

const LOOK_AHEAD = 300

const RECORD_PREFIX = /^\W*enr:/i
const RECORD_TEXT = /enr:[\w+/-]*=*/i

/** Reports a candidate, unless it is a pattern, a label, or only the start of a string. */
export function foundHeuristically(written: Excerpt, scope: SearchContext, listProblem?: Problem): void {
  const { reading, use, group, reserved } = scope
  const code = reading.code()
  const isRecord = RECORD_PREFIX.test(written.text)
  const candidate = (isRecord && scope.confidence === 'guess' && joinedRecord(code, inSource(written))) || written
  const place = inSource(candidate)
  const search = searchAround(code, place) ?? scope.search
  const after = code.slice(place.end, place.end + LOOK_AHEAD)
  if (search === 'pattern' || seems('regularExpression', after) || seems('concatenation', after)) return
  const password = isRecord ? undefined : startOfPassword(candidate.text, after)
  const address = isRecord ? candidate : slice(candidate, 0, password ?? endBeforeKey(candidate.text))
  if (password === 0 || seems('barePrefix', address.text) || seems('metricLabel', address.text)) return

  const isDefault = seems('templateDefault', lineBefore(code, place.start))
  const confidence = password ? 'guess' : isDefault ? 'likely' : scope.confidence
  const isMisquoted =
    CURLY_QUOTE.test(address.text.charAt(0)) && seems('valueStart', code, place.start) && !scope.isPrinted
  const hasExactEdges = confidence === 'likely' || isMisquoted
  const edges = hasExactEdges ? undefined : isRecord ? matchIn(address.text, RECORD_TEXT) : edgesOf(address.text)
  const value = edges ? slice(address, edges.start, edges.end) : address
  const placeholders = isRecord ? [] : placeholdersInAddress(value.text)
  const isSearchedFor = search === 'whole'
  reading.found({ value, placeholders, isRecord, confidence, use, group, reserved, isSearchedFor, listProblem })
}

/**
 * Where a password may start that continues after the candidate, up to an `@`. Masking recognises a password by that `@`,
 * so this part must not be reported.
 */
function startOfPassword(candidate: string, after: string): number | undefined {
  if (!after.slice(0, lineEnd(after, 0)).includes('@')) return undefined
  let [label, hasPort] = ['', false]
  for (const { text, start } of segmentsOf(candidate)) {
    if (text.includes(':') && !(IPS.includes(label) && seems('ipAddress', text))) return start
    hasPort ||= isDigits(text)
    label = text
  }
  return !hasPort && seems('endOfCredentials', after) ? 0 : undefined
}

/** The address without the characters at its edges that may belong to the text around it. */
function edgesOf(address: string): Span {
  const text =
    seems('punctuation', address.slice(-1)) || address.endsWith('.') ? blanked(address.slice(0, 16_384)) : address
  const lastStart = text.lastIndexOf('/') + 1
  const last = text.slice(lastStart)
  const lastLength = seems('startOfValue', text.slice(-300)) ? 0 : patternOf('proseWithoutSpace').exec(last)?.index
  let [start, end] = [0, lastStart + (lastLength ?? last.length)]
  while (text.charAt(start) > '~' && seems('punctuation', text.charAt(start))) start++
  // One dot ends a sentence, and more dots are a placeholder, as in "12D3KooW...".
  while (seems('punctuation', text.charAt(end - 1)) || (text[end - 1] === '.' && text[end - 2] !== '.')) end--
  return { start, end: text[end - 1] === '/' ? end - 1 : end }
}

const SEPARATORS = /[\s,;"']*/y

/**
 * An item of a config's list holds one address. This reports an item that has only addresses and separators, but is
 * more than one bare address, and returns whether the item was of that kind.
 */
export function findInCrowdedItem(item: Excerpt, scope: SearchContext): boolean {
  const { text } = item
  const spans: Span[] = []
  let end = 0
  for (const span of candidatesIn(text, scope.reading.registry)) {
    if (span.start !== end) return false
    spans.push(span)
    end = span.end + lengthAt(text, span.end, SEPARATORS)
  }
  const [first, second] = spans
  if (!first || end < text.length || text.includes('\n')) return false
  if (!second) {
    foundHeuristically(item, scope)
    return true
  }
  // Commas without spaces are how a program that splits the item would want it.
  if (!textOf(text, { start: first.end, end: second.start }).includes(' ')) return false
  const message = 'this address is in the same item of the list as the address before it: give each its own item'
  for (const span of spans) {
    const address = slice(item, span.start, span.end)
    const problem: Problem = { rule: 'list', severity: 'warning', span: wholeOf(address.text), message }
    foundHeuristically(address, scope, span === first ? undefined : problem)
  }
  return true
}

const BETWEEN_ITEMS = /[\s,"'\\-]*/y

/** Finds addresses in text that no parser reads. Only the words before an address on its line give it a context. */
export function scan(text: Excerpt, outer: SearchContext): void {
  if (!mayHaveCandidate(text.text) && !text.text.includes('\\')) return
  const { reading } = outer
  let group = { ...outer.group }
  let previousEnd = 0
  for (const { region, isQuoted } of unescapedRegionsOf(text, outer)) {
    // Outside quotes, curly quotes may stand for those that the syntax needs.
    const reserved = isQuoted ? '' : CURLY_QUOTES
    for (const span of candidatesIn(region.text, reading.registry)) {
      const candidate = slice(region, span.start, span.end)
      const { start, end } = inSource(candidate)
      const isSameList = previousEnd + lengthAt(reading.code(), previousEnd, BETWEEN_ITEMS) >= start
      if (!isSameList) group = { ...outer.group }
      previousEnd = end

      const words = wordsBefore(reading.code(), start)
      const name = words.at(-1) ?? ''
      const search = searchInCommand(words)?.search ?? searchOfName(name) ?? outer.search
      const role = name.startsWith('--') ? useOfFlag(name.slice(2), undefined)?.slot?.role : undefined
      const use = { target: outer.use.target, role }
      foundHeuristically(candidate, { ...outer, confidence: 'guess', use, group, reserved, search })
    }
  }
}

/** Reading a region's escapes takes many times its size in memory, so a long region is read in pieces. */
const PIECE = /.{1,262144}[^\s,"]{0,8192}.?/gs

function* unescapedRegionsOf(text: Excerpt, scope: SearchContext): Generator<{ region: Excerpt; isQuoted: boolean }> {
  for (const { start, end, isQuoted } of regionsOf(text.text, scope.comments)) {
    const whole = slice(text, start, end)
    const pieces = whole.text.includes('\\') ? matchesIn(whole.text, PIECE) : [wholeOf(whole.text)]
    for (const piece of pieces) yield { region: readEscapes(slice(whole, piece.start, piece.end)), isQuoted }
  }
}
