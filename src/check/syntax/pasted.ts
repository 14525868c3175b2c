import { syntaxOf } from './detect.js'
import { LIMITS, Obstacle } from './tree.js'

// What a chat, a terminal or a word processor leaves in a file. Each mark becomes spaces, so positions hold.

const FENCE = /^(```|~~~)[\w+-]*[ \t]*(?=\r?$)/gm
// biome-ignore lint/suspicious/noControlCharactersInRegex: it starts a terminal's colour code
const COLOUR = /\x1b\[[\d;]{0,20}m/g

const blank = (mark: string): string => ' '.repeat(mark.length)

const ODD_SPACES = '\u00a0\u2007\u202f\u3000'

// One that clings to the start of a value, or stands in a word with a slash, is the value's own and stays.
const BEFORE_VALUE = `(?<=["'=]|\\S )[${ODD_SPACES}]{1,80}(?=/)`
const IN_VALUE = `(?<=/)[${ODD_SPACES}]|(?<=/\\S{1,200})[${ODD_SPACES}](?=[ \\t]*["',\\]\\r\\n]|$|/(?!ip[46]|dns))`
const ODD_SPACE_OR_KEPT = new RegExp(`(?=[${ODD_SPACES}])(?:(${BEFORE_VALUE}|${IN_VALUE})|.)`, 'gs')

/** The text without colours and a Markdown fence, and with a plain space for each no-break one between its words. */
export function asMeant(text: string, filename: string): { file: string; oddSpace?: Obstacle | undefined } {
  if (text.length > LIMITS.length) return { file: text }
  const isFenced = /^\s*(```|~~~)/.test(text) && syntaxOf('', filename) !== 'other'
  const plain = (isFenced ? text.replace(FENCE, blank) : text).replace(COLOUR, blank)
  let oddSpace: Obstacle | undefined
  const file = plain.replace(ODD_SPACE_OR_KEPT, (_, kept: string | undefined, at: number) => {
    if (!kept) oddSpace ??= new Obstacle('a no-break space was read as a plain one, which the program may not do', at)
    return kept ?? ' '
  })
  return { file, oddSpace }
}
