import type { Span } from '../rule.js'

/** A span of a text, and what takes its place. */
export interface Edit extends Span {
  readonly text: string
}

/** The edits are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = ''
  let copied = 0
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text
    copied = edit.end
  }
  return result + text.slice(copied)
}

// Words, and each other character by itself.
const TOKEN = /[\w.-]+|[^\w.-]/g

/** Comparing takes the square of this. Longer addresses get one edit for all of their text. */
const MAX_TOKENS = 300

/** The fewest edits of whole words that turn one address into another, so that what lies between them can stay. */
export function editsBetween(before: string, after: string): Edit[] {
  const from = before.match(TOKEN) ?? []
  const to = after.match(TOKEN) ?? []
  if (Math.max(from.length, to.length) > MAX_TOKENS) return [{ start: 0, end: before.length, text: after }]

  const common = commonLengths(from, to)
  const edits: Edit[] = []
  let at = 0
  let i = 0
  let j = 0
  while (i < from.length || j < to.length) {
    const removed = from[i] ?? ''
    const added = to[j] ?? ''
    if (removed === added && common(i, j) === removed.length + common(i + 1, j + 1)) {
      at += removed.length
      i++
      j++
    } else if (removed && (!added || common(i + 1, j) >= common(i, j + 1))) {
      extend(edits, { start: at, end: at + removed.length, text: '' })
      at += removed.length
      i++
    } else {
      extend(edits, { start: at, end: at, text: added })
      j++
    }
  }
  return edits
}

/** Gives how many characters `from[i…]` and `to[j…]` can keep in common, in order. */
function commonLengths(from: readonly string[], to: readonly string[]): (i: number, j: number) => number {
  const width = to.length + 1
  const table = new Uint32Array((from.length + 1) * width)
  const common = (i: number, j: number): number => table[i * width + j] ?? 0
  for (let i = from.length - 1; i >= 0; i--) {
    for (let j = to.length - 1; j >= 0; j--) {
      const token = from[i] as string
      const ifKept = token === to[j] ? token.length + common(i + 1, j + 1) : 0
      table[i * width + j] = Math.max(ifKept, common(i + 1, j), common(i, j + 1))
    }
  }
  return common
}

/** Adds an edit, as a part of the last one where they touch. */
function extend(edits: Edit[], edit: Edit): void {
  const last = edits.at(-1)
  if (last?.end === edit.start) edits[edits.length - 1] = { ...last, end: edit.end, text: last.text + edit.text }
  else edits.push(edit)
}
