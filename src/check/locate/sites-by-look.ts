import { readEscapes } from '../syntax/escapes.js'
import { blanked } from '../syntax/placeholders.js'
import { regionsOf } from '../syntax/scanner.js'
import { CURLY_QUOTE, CURLY_QUOTES } from '../text/characters.js'
import { blankOut, type Span } from '../text/edits.js'
import { type Excerpt, inSource, slice } from '../text/excerpt.js'
import { lineBefore } from '../text/lines.js'
import { candidatesIn } from './candidates.js'
import { callOf, endBeforeKey, isException, PATTERN_TOOLS } from './exceptions.js'
import { holesIn } from './holes.js'
import { useOfFlag } from './known.js'
import type { Scope } from './site.js'

/** What looks like an address in a word, unless it starts in one of the spans `except`. */
export function sitesByLook(word: Excerpt, scope: Scope, except: readonly Span[] = []): void {
  const { text } = word
  const open = blankOut(text, except)
  for (const { start, end } of candidatesIn(text, scope.search.registry)) {
    const isWholeItem = /^[,;[]?$/.test(text.charAt(start - 1)) && /^[,;\]]?$/.test(text.charAt(end))
    if (open[start] !== '\0') foundByLook(slice(word, start, end), scope, isWholeItem ? scope.place : 'text')
  }
}

export function foundByLook(candidate: Excerpt, { search, use, group, reserved }: Scope, place: Scope['place']): void {
  const inFile = inSource(candidate)
  if (isException(candidate.text, inFile, search)) return
  const address = candidate.text.includes(':') ? slice(candidate, 0, endBeforeKey(blanked(candidate.text))) : candidate
  // Where a setting has curly quotes for its own, they are no punctuation of the text around it.
  const isMisquoted =
    CURLY_QUOTE.test(address.text.charAt(0)) &&
    /[=:[,]\s*$/.test(search.file.slice(Math.max(0, inFile.start - 80), inFile.start))
  const value = place === 'text' && !isMisquoted ? withoutEdges(address) : address
  search.found({ value, holes: holesIn(value.text), place, use, group, reserved })
}

const EDGE = new RegExp(`[\\s${CURLY_QUOTES}!?\u3001\u3002\uff0c]`)
const START_OF_VALUE = /(?<=\/ip4)\/(\d+\.){1,3}$|(?<=\/p2p)\/(12D3|12D3KooW|Qm|16Uiu2HAm?)$/

/** In text, it is only a guess where an address starts and ends. So what may belong to that text is left out. */
function withoutEdges(address: Excerpt): Excerpt {
  const { text } = address
  const tail = text.slice(-20)
  let start = 0
  let end = text.length - (START_OF_VALUE.exec(tail)?.[0].length ?? 0)
  // One dot ends a sentence, and more are a hole, as in "12D3KooW...".
  const isFullStop = (): boolean => text[end - 1] === '.' && text[end - 2] !== '.'
  while (EDGE.test(text.charAt(start))) start++
  while (EDGE.test(text.charAt(end - 1)) || isFullStop()) end--
  return slice(address, start, text[end - 1] === '/' ? end - 1 : end)
}

/** Reading a region's escapes takes many times its size, so a long one is read in pieces. */
const PIECE = /.{1,262144}[^\s,"]{0,8192}.?/gs

/** For a text that no parser reads: by their look, and by what stands before them on their line. */
export function scan(text: Excerpt, outer: Scope): void {
  const { file, registry } = outer.search
  if (!text.text.includes('/') && !text.text.includes('\\')) return
  let group = { ...outer.group }
  let previousEnd = 0
  for (const { start, end, isQuoted } of regionsOf(text.text)) {
    // Outside quotes, curly ones may stand in the place of those that the syntax needs.
    const reserved = isQuoted ? '%' : `%${CURLY_QUOTES}`
    for (const piece of piecesOf(slice(text, start, end))) {
      for (const span of candidatesIn(piece.text, registry)) {
        const candidate = slice(piece, span.start, span.end)
        const inFile = inSource(candidate)
        const isSameList =
          inFile.start - previousEnd < 200 && /^[\s,"'\\-]*$/.test(file.slice(previousEnd, inFile.start))
        if (!isSameList) group = { ...outer.group }
        previousEnd = inFile.end

        const words = lineBefore(file, inFile.start).match(/[\w./-]+/g) ?? []
        if (callOf(PATTERN_TOOLS, words) >= 0) continue
        const flag = /^--(.+)/.exec(words.at(-1) ?? '')?.[1]
        const use = { target: outer.use.target, role: flag ? useOfFlag(flag, undefined)?.slot?.role : undefined }
        foundByLook(
          candidate,
          { search: outer.search, place: 'text', depth: outer.depth, use, group, reserved },
          'text',
        )
      }
    }
  }
}

function* piecesOf(region: Excerpt): Generator<Excerpt> {
  if (!region.text.includes('\\')) yield region
  else
    for (const { 0: piece, index } of region.text.matchAll(PIECE))
      yield readEscapes(slice(region, index, index + piece.length))
}
