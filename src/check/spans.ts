import { type Span, textOf } from './rule.js'

/** Follows a span in the last of a text's drafts back to the first. */
export function spanInFirstDraft({ start, end }: Span, drafts: readonly string[]): Span {
  let later = drafts.at(-1) ?? ''
  let span = { start: Math.min(start, later.length), end: Math.min(end, later.length) }
  for (const earlier of drafts.toReversed().slice(1)) {
    span = spanBeforeEdit(span, earlier, later)
    later = earlier
  }
  return span
}

/** Where a span of `after` was in `before`. The edit is all that lies between their common head and tail. */
function spanBeforeEdit(span: Span, before: string, after: string): Span {
  const shorter = Math.min(after.length, before.length)
  let head = 0
  while (head < shorter && after[head] === before[head]) head++
  let tail = 0
  while (tail < shorter - head && after.at(-1 - tail) === before.at(-1 - tail)) tail++

  const shift = before.length - after.length
  if (span.end <= head) return span
  if (span.start >= after.length - tail) return { start: span.start + shift, end: span.end + shift }

  // Inside the edit, the same text may still be there, as when quotes were taken off both ends.
  const start = Math.min(span.start, head)
  const moved = before.indexOf(textOf(after, span), start)
  if (moved >= 0) return { start: moved, end: moved + span.end - span.start }
  return { start, end: Math.max(span.end + shift, before.length - tail) }
}
