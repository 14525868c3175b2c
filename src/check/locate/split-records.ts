import { patternOf } from '../guesses.js'
import { problemsInRecord } from '../rules/records.js'
import { isError } from '../rules/rule.js'
import { type Edit, remove, type Span } from '../text/edits.js'
import { type Excerpt, edited, excerptOf, slice } from '../text/excerpt.js'

const MAX_PIECES = 10

/**
 * The record that starts at `first` and continues in the next string literals. The pieces count as one record only if
 * their signature matches, so a record that is cut off is never excused by the string after it.
 */
export function joinedRecord(code: string, first: Span): Excerpt | undefined {
  const nextLiteral = patternOf('nextLiteral')
  const gaps: Edit[] = []
  let { end } = first
  while (gaps.length + 1 < MAX_PIECES) {
    nextLiteral.lastIndex = end
    const [piece, gap = ''] = nextLiteral.exec(code) ?? []
    if (!piece) break
    gaps.push(remove({ start: end - first.start, end: end - first.start + gap.length }))
    end += piece.length
    const record = edited(slice(excerptOf(code), first.start, end), [...gaps])
    if (!problemsInRecord(record.text).some(isError)) return record
  }
  return undefined
}
