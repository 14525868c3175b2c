import { MAX_PARSED_LENGTH } from './tree.js'

// What a chat, a web page or a word processor leaves in a file. Each mark becomes a space, so that positions hold.

const FENCE = /^(```|~~~)[\w+-]*[ \t]*$/gm

/** A file that starts with a Markdown fence, without its fences. */
export function withoutFences(text: string): string {
  return /^\s*(```|~~~)/.test(text) ? text.replace(FENCE, (fence) => ' '.repeat(fence.length)) : text
}

const ODD_SPACES = '\u00a0\u2007\u202f\u3000'
const ODD_SPACE = new RegExp(`[${ODD_SPACES}]`)

// One that clings to the start of a value, or stands in a word with a slash, is the value's own and stays.
const BEFORE_VALUE = `(?<=["'=]|\\S )[${ODD_SPACES}]{1,80}(?=/)`
const IN_VALUE = `(?<=/)[${ODD_SPACES}]|(?<=/\\S{1,200})[${ODD_SPACES}](?=[ \\t]*["',\\]\\r\\n]|$|/(?!ip[46]|dns))`
const ODD_SPACE_OR_KEPT = new RegExp(`(?=[${ODD_SPACES}])(?:(${BEFORE_VALUE}|${IN_VALUE})|.)`, 'gs')

/** The text with a plain space for each no-break space between its words, and where the first of those was. */
export function withPlainSpaces(text: string): { text: string; first?: number | undefined } {
  if (text.length > MAX_PARSED_LENGTH || !ODD_SPACE.test(text)) return { text }
  let first: number | undefined
  const plain = text.replace(ODD_SPACE_OR_KEPT, (_, kept: string | undefined, at: number) => {
    if (!kept) first ??= at
    return kept ?? ' '
  })
  return { text: plain, first }
}
