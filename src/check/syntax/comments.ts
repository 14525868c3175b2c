import { lengthAt } from '../text/edits.js'
import { lineEnd } from '../text/lines.js'
import { unionOf } from '../text/patterns.js'

// What starts a comment, outside a string. The shell reader and the scanner share these.

const HASH = /(?<![^\s"',;\]])#/
const HASH_BEFORE_WORD = /(?<![^\s"',;\]])#(?!\d)/ // "Node #2" is no comment
const HASH_LINE = /#(?<=^[ \t]{0,80}#)(?!\d)/
const HASH_LINE_IN_STRING = /#(?<=^[ \t]{0,80}#) / // a config inside a raw string, but not #define or #[derive]
const SLASHES = /(?<![\w:/\\])\/[/*]/
const SLASHES_BEFORE_SPACE = /(?<![^\s,[{])\/\/(?=[\s"'/#])/ // "//ip4" is an address with a doubled slash
const BLOCK = /(?<!\S)\/\*/
const BLOCK_LINE = /\/\*(?<=^[ \t]{0,80}..)(?=[\s*])/ // not the path /*
const SEMICOLON = /(?<!\S);/
const SEMICOLON_LINE = /;(?<=^[ \t]{0,80};)/
// As in units, INI, .properties, batch files and Erlang's configs.
// In a script, a command after "!" is meant to fail, and ";;" ends a case.
const SETTINGS_LINE = /(?=[;!/:@r%])(?<=^[ \t]{0,80})(;(?!;\s*$)|!|\/\/\s|::\s|%%\s|@?rem\s)/
const POWERSHELL_BLOCK = /<#(?=[\s.])/
const DASHES = /(?<!\S)--(\[\[|(?=[\s-]))/
const BRACE_AND_DASH = /\{-(?=[\s|])/
const BRACKET_AND_STAR = /\(\*(?=[\s*])/
const RUBY_BLOCK = /^=begin\b/
const PERCENT = /(?<!\S)%(?=[\s%])/
const MARKUP = /<!--/
const TEMPLATE_COMMENT = /(?<!\$)\{#(?=[-\s])|\{\{-? ?\/\*|\{\{!(--)?|<%#/

/** The comments of a family of languages. */
export interface CommentStyle {
  /** A sticky pattern for the start of a comment. */
  readonly opener: RegExp
  /** A global pattern for the start of a comment or of a string. */
  readonly openerOrQuote: RegExp
}

const QUOTE = /(?<![\w\\])["']/ // not an apostrophe

/** Every opener but `rem` starts with a sign. Testing that first makes the search several times faster. */
const MAY_OPEN = '(?=[^\\w\\s.]|rem)'

const styleOf = (...openers: RegExp[]): CommentStyle => ({
  opener: unionOf([TEMPLATE_COMMENT, ...openers], 'imy'),
  openerOrQuote: new RegExp(`${MAY_OPEN}(?:${unionOf([QUOTE, TEMPLATE_COMMENT, ...openers]).source})`, 'gim'),
})

export const COMMENTS = {
  shell: styleOf(HASH, SETTINGS_LINE, POWERSHELL_BLOCK, MARKUP),
  ini: styleOf(HASH, SETTINGS_LINE, SEMICOLON, BLOCK_LINE),
  hash: styleOf(HASH, RUBY_BLOCK),
  slashes: styleOf(SLASHES, HASH_LINE_IN_STRING, MARKUP),
  hashOrSlashes: styleOf(HASH, SLASHES, MARKUP),
  nix: styleOf(HASH, BLOCK),
  lua: styleOf(DASHES),
  sql: styleOf(DASHES, BLOCK),
  haskell: styleOf(DASHES, BRACE_AND_DASH),
  ml: styleOf(BRACKET_AND_STAR, SLASHES),
  percent: styleOf(PERCENT),
  lisp: styleOf(SEMICOLON),
  prose: styleOf(HASH_BEFORE_WORD, SETTINGS_LINE, SLASHES_BEFORE_SPACE, POWERSHELL_BLOCK, MARKUP),
  table: styleOf(HASH_LINE),
  common: styleOf(HASH, SLASHES_BEFORE_SPACE, SEMICOLON_LINE, MARKUP),
}

/** By how the opener ends. Any other comment ends with its line. */
const BLOCKS = [
  ['{#', '#}'],
  ['{{!', '}}'],
  ['{{!--', '--}}'],
  ['{-', '-}'],
  ['(*', '*)'],
  ['=begin', '\n=end'],
  ['<%#', '%>'],
  ['<#', '#>'],
  ['<!--', '-->'],
  ['--[[', ']]'],
  ['/*', '*/'],
] as const

const ACTION_END = / ?-?\}\}/y

/** Where the comment ends that starts at `start`, or `start` itself if none starts there. */
export function commentEnd(text: string, start: number, style: CommentStyle): number {
  const opener = text.slice(start, start + lengthAt(text, start, style.opener))
  if (opener === '') return start
  const [, closer] = BLOCKS.find(([mark]) => opener.endsWith(mark)) ?? []
  if (!closer) return lineEnd(text, start)
  const close = text.indexOf(closer, start + opener.length)
  if (close < 0) return text.length
  const end = close + closer.length
  return opener.startsWith('{{') && closer === '*/' ? end + lengthAt(text, end, ACTION_END) : end
}
