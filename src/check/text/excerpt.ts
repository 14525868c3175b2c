import { applyEdits, type Edit, insert, replace, type Span } from './edits.js'

/** Text as a program gets it, without quotes and escapes, together with each character's position in the source. */
export interface Excerpt {
  readonly text: string
  /** The span of the source that gave the character at `index`: that character, or its escape. */
  placeOf(index: number): Span
}

export function excerptOf(source: string): Excerpt {
  return { text: source, placeOf: (index) => ({ start: index, end: index + 1 }) }
}

// A file may have a million of these, and a closure would take three times the memory.
class Slice implements Excerpt {
  constructor(
    readonly text: string,
    readonly parent: Excerpt,
    readonly start: number,
  ) {}

  placeOf(index: number): Span {
    return this.parent.placeOf(this.start + index)
  }
}

export const slice = (parent: Excerpt, start: number, end?: number): Excerpt =>
  new Slice(parent.text.slice(start, end), parent, start)

/** Where a span of an excerpt, or all of it, is in the source. */
export function inSource(excerpt: Excerpt, span?: Span): Span {
  const { start = 0, end = excerpt.text.length } = span ?? {}
  const first = excerpt.placeOf(start).start
  return { start: first, end: end > start ? excerpt.placeOf(end - 1).end : first }
}

/** The excerpt after these edits. Inserted text gets the position of the text that it replaces. */
export const edited = (parent: Excerpt, edits: readonly Edit[]): Excerpt =>
  edits.length === 0 ? parent : derived(parent, applyEdits(parent.text, edits), () => edits)

/** The excerpt with each match of a global pattern replaced. */
export function rewrite(parent: Excerpt, pattern: RegExp, read: (match: string) => string): Excerpt {
  return derived(parent, parent.text.replace(pattern, read), function* () {
    for (const { 0: match, index } of parent.text.matchAll(pattern)) {
      if (read(match) !== match) yield { start: index, end: index + match.length, text: read(match) }
    }
  })
}

/** Few values hold an address, so the positions are computed only when one is needed. */
function derived(parent: Excerpt, text: string, edits: () => Iterable<Edit>): Excerpt {
  let bounds: Uint32Array | undefined
  function placeOf(index: number): Span {
    bounds ??= boundsOf(text.length, edits())
    const at = 2 * Math.min(index, text.length)
    const [start, end] = [bounds[at] as number, bounds[at + 1] as number]
    return end === start + 1 ? parent.placeOf(start) : inSource(parent, { start, end })
  }
  return { text, placeOf }
}

/** For each character of an edited text, and one more, its start and end in the text before the edits. */
function boundsOf(length: number, edits: Iterable<Edit>): Uint32Array {
  const bounds = new Uint32Array(2 * length + 2)
  let [at, copied] = [0, 0]
  function add(start: number, end: number): void {
    bounds[at++] = start
    bounds[at++] = end
  }
  for (const { start, end, text } of edits) {
    while (copied < start) add(copied, ++copied)
    for (let i = 0; i < text.length; i++) add(start, end)
    copied = end
  }
  while (at < bounds.length) add(copied, ++copied)
  return bounds
}

/** Merges all the edits that made this excerpt from `source` into one list of edits. */
export function editsOf(excerpt: Excerpt, source: string): Edit[] {
  const edits: Edit[] = []
  let kept = 0
  let text = ''
  for (let index = 0; index <= excerpt.text.length; index++) {
    const { start, end } = excerpt.placeOf(index)
    const char = excerpt.text.charAt(index)
    if (start < kept || source.slice(start, end) !== char) {
      text += char
      continue
    }
    if (start > kept || text) edits.push({ start: kept, end: start, text })
    kept = end
    text = ''
  }
  return edits
}

/** Converts edits of an excerpt into edits of the source. Undefined if an edit would also remove a quote. */
export function editsInSource(excerpt: Excerpt, edits: readonly Edit[]): Edit[] | undefined {
  const mapped: Edit[] = []
  for (const { start, end, text } of edits) {
    for (let at = start + 1; at < end; at++) {
      if (excerpt.placeOf(at - 1).end !== excerpt.placeOf(at).start) return undefined
    }
    // An insertion goes with the character before it, so that it stays inside that character's quotes.
    const at = start > 0 ? excerpt.placeOf(start - 1).end : excerpt.placeOf(0).start
    if (start === end && at > excerpt.placeOf(start).start) return undefined
    mapped.push(start === end ? insert(at, text) : replace(inSource(excerpt, { start, end }), text))
  }
  return mapped
}
