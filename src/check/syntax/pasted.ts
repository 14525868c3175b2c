import { syntaxOf } from './detect.js'
import { LIMITS, Obstacle } from './tree.js'

// What a chat, a web page or a word processor leaves in a file. Each mark becomes a space, so that positions hold.

const FENCE = /^(```|~~~)[\w+-]*[ \t]*(?=\r?$)/gm

const ODD_SPACES = '\u00a0\u2007\u202f\u3000'
const ODD_SPACE = new RegExp(`[${ODD_SPACES}]`)

// One that clings to the start of a value, or stands in a word with a slash, is the value's own and stays.
const BEFORE_VALUE = `(?<=["'=]|\\S )[${ODD_SPACES}]{1,80}(?=/)`
const IN_VALUE = `(?<=/)[${ODD_SPACES}]|(?<=/\\S{1,200})[${ODD_SPACES}](?=[ \\t]*["',\\]\\r\\n]|$|/(?!ip[46]|dns))`
const ODD_SPACE_OR_KEPT = new RegExp(`(?=[${ODD_SPACES}])(?:(${BEFORE_VALUE}|${IN_VALUE})|.)`, 'gs')

/** The text without the Markdown fences around it, and with a plain space for each no-break one between its words. */
export function asMeant(text: string, filename: string): { file: string; oddSpace: Obstacle | undefined } {
  const isFenced = /^\s*(```|~~~)/.test(text) && syntaxOf('', filename) !== 'other'
  const unfenced = isFenced ? text.replace(FENCE, (fence) => ' '.repeat(fence.length)) : text
  let oddSpace: Obstacle | undefined
  if (text.length > LIMITS.length || !ODD_SPACE.test(text)) return { file: unfenced, oddSpace }
  const file = unfenced.replace(ODD_SPACE_OR_KEPT, (_, kept: string | undefined, at: number) => {
    if (!kept) oddSpace ??= new Obstacle('a no-break space was read as a plain one, which the program may not do', at)
    return kept ?? ' '
  })
  return { file, oddSpace }
}
