import { seems } from '../guesses.js'
import { COMMENTS, type CommentStyle } from './comments.js'
import { withoutComments } from './scanner.js'

/**
 * Which reader takes a text. A `script` is run by a shell. `lines` are shell words too, but may be settings, a list or a
 * systemd unit. `other` has no reader, and is scanned.
 */
type Syntax = 'json' | 'yaml' | 'toml' | 'csv' | 'script' | 'lines' | 'other'

export interface FileFormat {
  readonly syntax: Syntax
  readonly comments: CommentStyle
}

/** Where a row has no syntax, the content tells it. */
const EXTENSIONS: [Syntax | undefined, CommentStyle, string][] = [
  ['json', COMMENTS.hashOrSlashes, 'json jsonc'],
  ['yaml', COMMENTS.common, 'yaml yml'],
  ['toml', COMMENTS.common, 'toml'],
  ['csv', COMMENTS.table, 'csv tsv'],
  ['script', COMMENTS.shell, 'sh bash zsh mk makefile gnumakefile justfile bat cmd ps1 psm1'],
  ['lines', COMMENTS.shell, 'env service dockerfile properties'],
  ['lines', COMMENTS.ini, 'ini'],
  [undefined, COMMENTS.ini, 'conf cfg'],
  [undefined, COMMENTS.hashOrSlashes, 'hcl nomad tfvars jsonnet libsonnet jenkinsfile gradle'],
  ['other', COMMENTS.prose, 'md html xml plist'],
  ['other', COMMENTS.slashes, 'c cc cpp cxx h hh hpp hxx m mm cs dart go rs swift zig gleam sol move cairo'],
  ['other', COMMENTS.slashes, 'java kt kts scala groovy js jsx cjs mjs ts tsx cts mts vue svelte astro json5 cue'],
  ['other', COMMENTS.hash, 'py pyx vy rb cr nim ex exs pl pm jl'],
  ['other', COMMENTS.hashOrSlashes, 'php tf'],
  ['other', COMMENTS.nix, 'nix'],
  ['other', COMMENTS.lua, 'lua'],
  ['other', COMMENTS.sql, 'sql'],
  ['other', COMMENTS.haskell, 'hs elm dhall'],
  ['other', COMMENTS.percent, 'erl hrl'],
  ['other', COMMENTS.lisp, 'clj cljs cljc lisp el scm rkt'],
  ['other', COMMENTS.ml, 'ml fs'],
]

const BY_EXTENSION = new Map(
  EXTENSIONS.flatMap(([syntax, comments, names]) => names.split(' ').map((name) => [name, { syntax, comments }])),
)

const EXTENSION = /([^./\\]{0,20})(?:\.(?:j2|jinja2?|tmpl|tpl|gotmpl|template|erb|example|sample|dist|in))?$/

/** What follows the last dot or slash, in lower case. The suffix of a template, such as `.j2`, does not count. */
export const extensionOf = (filename: string): string => EXTENSION.exec(filename.slice(-40).toLowerCase())?.[1] ?? ''

/** For a file whose name tells nothing. Its lines may be a list with remarks, and not shell words. */
const USUAL_COMMENTS: Partial<Record<Syntax, CommentStyle>> = { script: COMMENTS.shell, lines: COMMENTS.prose }

/** How to read a text: by the file's name where that tells, and otherwise by how the text starts. */
export function formatOf(text: string, filename: string): FileFormat {
  const extension = extensionOf(filename)
  const named = BY_EXTENSION.get(extension)
  const syntax = syntaxOf(text, extension, named?.syntax)
  if (syntax === 'json') return { syntax, comments: COMMENTS.hashOrSlashes }
  return { syntax, comments: named?.comments ?? USUAL_COMMENTS[syntax] ?? COMMENTS.common }
}

const SAMPLE_LENGTH = 65_536
const SAMPLE_LINES = 100

/** Lines that say nothing of the format: the comments of INI files, and the statements of a template. */
const NEUTRAL_LINE = /^($|;|\{[{%])/

function syntaxOf(text: string, extension: string, named: Syntax | undefined): Syntax {
  if (named === 'other' || named === 'yaml' || named === 'csv') return named
  const code = withoutComments(text.slice(0, SAMPLE_LENGTH), COMMENTS.hashOrSlashes)
  if (seems('json', code)) return 'json'
  if (named && named !== 'json') return named
  if (text.startsWith('#!')) return 'script'

  const trimmed = code.split('\n').map((line) => line.trim())
  const lines = trimmed.filter((line) => !NEUTRAL_LINE.test(line)).slice(0, SAMPLE_LINES)
  const [first = ''] = lines
  if (seems('systemdUnit', lines.join('\n'))) return 'lines'
  if (seems('markup', first)) return 'other'
  if (['conf', 'cfg'].includes(extension) && seems('ini', lines.join('\n'))) return 'lines'
  if (seems('toml', first)) return 'toml'
  return seems('yaml', first) ? 'yaml' : (named ?? 'lines')
}
