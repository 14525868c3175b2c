import { patternOf } from '../guesses.js'
import { lengthAt } from '../text/edits.js'
import { formatOf } from './detect.js'
import { LIMITS, Obstacle } from './tree.js'

// A chat, a terminal or a word processor leaves marks in a file. Each becomes spaces, so positions stay the same.

const FIRST_FENCE = /^\s*(```|~~~)/
const FENCE = /^(```|~~~)[\w+-]*[ \t]*(?=\r?$)/gm
// biome-ignore lint/suspicious/noControlCharactersInRegex: it starts a terminal's colour code
const COLOUR = /\x1b\[[\d;]{0,20}m/g
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f\u3000]/g

const blank = (mark: string): string => ' '.repeat(mark.length)

/**
 * The text without colour codes and without a Markdown fence around it, and with a plain space for each no-break space
 * between its words. `noBreakSpace` is the note for the first of those.
 */
export function withoutPasteMarks(
  text: string,
  filename: string,
): { file: string; noBreakSpace?: Obstacle | undefined } {
  if (text.length > LIMITS.length) return { file: text }
  const isFenced = FIRST_FENCE.test(text) && formatOf('', filename).syntax !== 'other'
  const plain = (isFenced ? text.replace(FENCE, blank) : text).replace(COLOUR, blank)
  let noBreakSpace: Obstacle | undefined
  let keptEnd = 0
  const file = plain.replace(NO_BREAK_SPACE, (space, at: number) => {
    if (at >= keptEnd) keptEnd = at + lengthAt(plain, at, patternOf('noBreakSpaceInValue'))
    if (at < keptEnd) return space
    noBreakSpace ??= new Obstacle('a no-break space was read as a plain space, which the program may not do', at)
    return ' '
  })
  return { file, noBreakSpace }
}
