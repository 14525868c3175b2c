import type { Span } from '../text/edits.js'
import { unionOf } from '../text/patterns.js'
import { COMMENTS, type CommentStyle, commentEnd } from './comments.js'
import { placeholderInSegment } from './placeholders.js'
import { withoutComments } from './scanner.js'

/** A Helm, Jinja, Go or ERB template, prepared for a parser. */
interface Template {
  /** The text with filler for each action. It has the same length, so positions in it are those of the original. */
  readonly masked: string
  readonly actions: readonly Span[]
  readonly hasBranches: boolean
}

// Valid as a value, and inside a string, in JSON, YAML and TOML alike.
const FILLER = '1'

// Other delimiters, such as [[ ]], are syntax too. They count only at the start of a string or of a segment.
const ACTION_START = /\{[{%#]|<%|(?<=["/])([[(<])\1/g
const ACTION_OR_VARIABLE_START = unionOf([ACTION_START, /[$`]/], 'g')
const BRANCH = /^(\{\{|\{%|<%)-?\s*(if|else|range|with|for)\b/
const COMMENT = /^(\{#|\{\{-?\s*\/\*|\{\{!|<%#)/
const ONLY_ACTIONS = /^[\s\0]*$/

/** `inShell` is for text that a shell prints, whose variables and substitutions are actions too. */
export function maskTemplate(text: string, comments: CommentStyle, inShell: boolean): Template {
  const actions: Span[] = []
  const starts = inShell ? ACTION_OR_VARIABLE_START : ACTION_START
  let code: string | undefined
  let hasBranches = false
  let marked = ''
  let copied = 0
  for (const { index: start } of text.matchAll(starts)) {
    if (start < copied) continue
    code ??= withoutComments(text, comments)
    const action = placeholderInSegment(text, start) || text.slice(start, commentEnd(text, start, COMMENTS.hash))
    const isComment = COMMENT.test(action)
    // An action in a comment of the file's own format is left to the parser, which drops it.
    if (!action || (code[start] === ' ' && !isComment)) continue
    if (!isComment) actions.push({ start, end: start + action.length })
    hasBranches ||= BRANCH.test(action)
    marked += text.slice(copied, start) + (isComment ? ' ' : '\0').repeat(action.length) // text has no zeros of its own
    copied = start + action.length
  }
  if (copied === 0) return { masked: text, actions, hasBranches }

  // A line that has only actions controls the template, or stands for whole lines.
  const lines = (marked + text.slice(copied)).split('\n')
  const masked = lines.map((line) => line.replaceAll('\0', ONLY_ACTIONS.test(line) ? ' ' : FILLER)).join('\n')
  return { masked, actions, hasBranches }
}
