import { readEscapes } from '../syntax/escapes.js'
import { blanked } from '../syntax/placeholders.js'
import { regionsOf } from '../syntax/scanner.js'
import { CURLY_QUOTE, CURLY_QUOTES } from '../text/characters.js'
import { blankOut, matchesIn, type Span, wholeOf } from '../text/edits.js'
import { type Excerpt, inSource, slice } from '../text/excerpt.js'
import { lineBefore } from '../text/lines.js'
import { candidatesIn } from './candidates.js'
import { callOf, endBeforeKey, isException, PATTERN_TOOLS } from './exceptions.js'
import { useOfFlag } from './known.js'
import type { SearchContext } from './occurrence.js'
import { placeholdersInAddress } from './placeholders.js'

/** What looks like an address in a word, unless it starts in one of the spans `except`. */
export function findHeuristically(word: Excerpt, scope: SearchContext, except: readonly Span[] = []): void {
  const { text } = word
  const open = blankOut(text, except)
  for (const { start, end } of candidatesIn(text, scope.search.registry)) {
    const isWholeItem = /^[,;[]?$/.test(text.charAt(start - 1)) && /^[,;\]]?$/.test(text.charAt(end))
    if (open[start] !== '\0')
      foundHeuristically(slice(word, start, end), scope, isWholeItem ? scope.confidence : 'guess')
  }
}

export function foundHeuristically(
  candidate: Excerpt,
  scope: SearchContext,
  confidence: SearchContext['confidence'],
): void {
  const { search, use, group, reserved } = scope
  const { start, end } = inSource(candidate)
  const before = search.file.slice(Math.max(0, start - 20), start)
  if (isException(candidate.text, before, search.file.slice(end, end + 12))) return
  const address = slice(candidate, 0, endBeforeKey(candidate.text))
  // In text too, the edges are certain of a template's default, and of a setting that has curly quotes for its own.
  const isMisquoted = CURLY_QUOTE.test(address.text.charAt(0)) && /[=:[,]\s*$/.test(before) && !scope.isPrinted
  const isDefault = /default[( ]\[?\\?["']$/.test(before)
  const value = confidence === 'guess' && !isMisquoted && !isDefault ? withoutEdges(address) : address
  search.found({
    value,
    placeholders: placeholdersInAddress(value.text),
    confidence: isDefault ? 'likely' : confidence,
    use,
    group,
    reserved,
  })
}

// Space and punctuation, but for what can end an address or a placeholder in one.
const EDGE = /(?![/=*:.…_\]])[\s\p{P}\p{S}]/u
// An em dash, or a script that is written without spaces.
const PROSE = /(?<=\w)(\u2014(?!v1)|[\u3000-\u9fff\uac00-\ud7af\uff0c])/

/** As "10.0.", "12D3KooW" and "node-". */
const isStartOfValue = (text: string, segment: string): boolean =>
  /^(12D3|12D3KooW|Qm|16Uiu2HAm?|[a-z\d][\w.-]*[-_])$/.test(segment) ||
  (text.endsWith(`/ip4/${segment}`) && /^\d+(\.\d+){0,2}\.?$/.test(segment))

/** In text, it is only a guess where an address starts and ends. So what may belong to that text is left out. */
function withoutEdges(address: Excerpt): Excerpt {
  const text = /\w$/.test(address.text.slice(-1)) ? address.text : blanked(address.text.slice(0, 16_384))
  const lastStart = text.lastIndexOf('/') + 1
  const last = text.slice(lastStart)
  let [start, end] = [0, lastStart + (isStartOfValue(text, last) ? 0 : (PROSE.exec(last)?.index ?? last.length))]
  while (text.charAt(start) > '~' && EDGE.test(text.charAt(start))) start++
  // One dot ends a sentence, and more are a placeholder, as in "12D3KooW...".
  while (EDGE.test(text.charAt(end - 1)) || (text[end - 1] === '.' && text[end - 2] !== '.')) end--
  return slice(address, start, text[end - 1] === '/' ? end - 1 : end)
}

/** For a text that no parser reads: by their look, and by what stands before them on their line. */
export function scan(text: Excerpt, { search, depth, isPrinted, ...outer }: SearchContext): void {
  if (!text.text.includes('/') && !text.text.includes('\\')) return
  let group = { ...outer.group }
  let previousEnd = 0
  for (const { region, isQuoted } of unescapedRegionsOf(text)) {
    // Outside quotes, curly ones may stand in the place of those that the syntax needs.
    const reserved = isQuoted ? '' : CURLY_QUOTES
    for (const span of candidatesIn(region.text, search.registry)) {
      const candidate = slice(region, span.start, span.end)
      const { start, end } = inSource(candidate)
      const isSameList = start - previousEnd < 200 && /^[\s,"'\\-]*$/.test(search.file.slice(previousEnd, start))
      if (!isSameList) group = { ...outer.group }
      previousEnd = end

      const words = lineBefore(search.file, start).match(/[\w./-]+/g) ?? []
      if (callOf(PATTERN_TOOLS, words) >= 0) continue
      const flag = /^--(.+)/.exec(words.at(-1) ?? '')?.[1]
      const use = { target: outer.use.target, role: flag ? useOfFlag(flag, undefined)?.slot?.role : undefined }
      foundHeuristically(candidate, { search, confidence: 'guess', depth, use, group, reserved, isPrinted }, 'guess')
    }
  }
}

/** Reading a region's escapes takes many times its size, so a long one is read in pieces. */
const PIECE = /.{1,262144}[^\s,"]{0,8192}.?/gs

function* unescapedRegionsOf(text: Excerpt): Generator<{ region: Excerpt; isQuoted: boolean }> {
  for (const { start, end, isQuoted } of regionsOf(text.text)) {
    const whole = slice(text, start, end)
    const pieces = whole.text.includes('\\') ? matchesIn(whole.text, PIECE) : [wholeOf(whole.text)]
    for (const piece of pieces) yield { region: readEscapes(slice(whole, piece.start, piece.end)), isQuoted }
  }
}
