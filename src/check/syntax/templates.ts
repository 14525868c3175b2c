import type { Span } from '../text/edits.js'
import { lineBefore } from '../text/lines.js'
import { placeholderAt } from './placeholders.js'

/** A template of Helm, Jinja, Go or ERB, made fit for a parser. */
interface Template {
  /** The text with filler for each action, and of the same length, so that positions hold for the original. */
  readonly masked: string
  readonly actions: readonly Span[]
  readonly hasBranches: boolean
}

// Valid as a value, and inside a string, in JSON, YAML and TOML alike.
const FILLER = '1'

const BRANCH = /^(\{\{|\{%|<%)-?\s*(if|else|range|with|for)\b/
const COMMENT = /^(\{#|\{\{-?\s*\/\*)/

/** `inShell` is for text that a shell puts out, whose variables and substitutions are actions too. */
export function maskTemplate(text: string, inShell: boolean): Template {
  const actions: Span[] = []
  const openers = inShell ? /\{[{%#]|<%|[$`]/g : /\{[{%#]|<%/g
  let hasBranches = false
  let marked = ''
  let copied = 0
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const action = placeholderAt(text, match.index)
    if (!action) continue
    const start = match.index
    const end = start + action.length
    const isComment = COMMENT.test(action) || /(^|\s)#/.test(lineBefore(text, start))
    if (!isComment) actions.push({ start, end })
    if (BRANCH.test(action)) hasBranches = true
    marked += text.slice(copied, start) + '\0'.repeat(action.length) // text has no zeros of its own
    copied = end
    openers.lastIndex = end
  }
  if (copied === 0) return { masked: text, actions, hasBranches }

  // A line of nothing but actions steers the template, or stands for whole lines.
  const lines = (marked + text.slice(copied)).split('\n')
  const masked = lines.map((line) => line.replaceAll('\0', /^[\s\0]*$/.test(line) ? ' ' : FILLER)).join('\n')
  return { masked, actions, hasBranches }
}
