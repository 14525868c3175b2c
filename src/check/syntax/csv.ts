import { type Excerpt, slice } from '../text/excerpt.js'
import { COMMENTS } from './comments.js'
import { withoutComments } from './scanner.js'

// Spreadsheets separate cells with commas, semicolons or tabs. An address has none of these, so all three count.
const CELL = /"([^"\n]*)"|[^,;\s][^,;\t\r\n]*/g

/** The cells of a CSV or TSV file, without their quotes and without the spaces around them. */
export function* cellsOf(source: Excerpt): Generator<Excerpt> {
  for (const { 0: cell, 1: quoted, index } of withoutComments(source.text, COMMENTS.table).matchAll(CELL)) {
    const text = quoted ?? cell
    const end = index + (quoted === undefined ? 0 : 1) + text.trimEnd().length
    yield slice(source, end - text.trim().length, end)
  }
}
