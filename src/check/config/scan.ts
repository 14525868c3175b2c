import { isPatternTool } from '../programs/command-line.js'
import { useOfFlag } from '../programs/known.js'
import { candidatesIn } from '../readers/candidates.js'
import { readEscapes } from '../readers/escapes.js'
import { type Excerpt, slice, spanInFile } from '../readers/excerpt.js'
import { regionsOf } from '../readers/scanner.js'
import { areNeighbours, wordsBefore } from '../readers/surroundings.js'
import type { Occurrence } from './occurrence.js'
import { type Scope, takeAsOneAddress, takeCandidate } from './take.js'

/** Takes the addresses of a text that no parser read, by their look and by what stands before them on their line. */
export function scan(text: Excerpt, scope: Scope): void {
  const { file, registry, place } = scope
  if (!text.text.includes('/') && !text.text.includes('\\')) return
  let list = {}
  let previousEnd = 0
  for (const { start, end, isQuoted } of regionsOf(text.text)) {
    const region = readEscapes(slice(text, start, end))
    for (const span of candidatesIn(region.text, registry)) {
      const candidate = slice(region, span.start, span.end)
      const inFile = spanInFile(candidate)
      if (!areNeighbours(file, previousEnd, inFile.start)) list = {}
      previousEnd = inFile.end

      const words = wordsBefore(file, inFile.start)
      if (words.some(isPatternTool)) continue
      const role = useOfFlag(words.at(-1) ?? '', undefined)?.slot.role
      const { target, isConditional } = place
      const here = { ...scope, place: { list, role, target, isConditional, isUnparsed: !isQuoted } }
      const mayBePadded = isQuoted && region.text.length < candidate.text.length * 2
      if (!mayBePadded || !takeAsOneAddress(region, here)) takeCandidate(candidate, here)
    }
  }
}

/** For a text that is both parsed and scanned: passes on only the first reading of each address. */
export function withoutRepeats(found: Scope['found']): Scope['found'] {
  const slashes = new Set<number>()
  return (occurrence: Occurrence) => {
    const { address } = occurrence
    // Two readings may differ in where the address starts and ends, but they share its slashes.
    const places = Array.from(address.text.matchAll(/\//g), ({ index }) => address.placeOf(index).start)
    if (places.some((place) => slashes.has(place))) return
    for (const place of places) slashes.add(place)
    found(occurrence)
  }
}
