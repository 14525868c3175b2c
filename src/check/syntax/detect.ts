/** A `script` is run. `lines` are shell words too, but may be settings, a list or a unit. `other` has no reader. */
export type Syntax = 'json' | 'yaml' | 'toml' | 'script' | 'lines' | 'other'

const EXTENSIONS: Record<Syntax, string> = {
  json: 'json jsonc',
  yaml: 'yaml yml',
  toml: 'toml',
  script: 'sh bash zsh mk makefile bat cmd ps1',
  lines: 'env service dockerfile ini properties',
  other:
    'c cc cpp cs dart go html java js json5 jsx kt md mjs nim nix plist py rb rs swift tf ts tsx xml cjs mts cts h hpp cxx kts scala groovy fs ex exs erl hs ml zig php lua cr clj m mm vue svelte',
}

const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([syntax, names]) => names.split(' ').map((name) => [name, syntax as Syntax])),
)
const TEMPLATE_SUFFIX = /\.(j2|jinja2?|tmpl|tpl|gotmpl|template|erb|example|sample|dist|in)$/
const SAMPLE_LENGTH = 4096

/** What follows the last dot or slash, and is not a template's suffix. */
export const extensionOf = (filename: string): string =>
  filename
    .toLowerCase()
    .replace(TEMPLATE_SUFFIX, '')
    .split(/[./\\]/)
    .at(-1) ?? ''

/** How to read a text: by the file's name where that tells, and otherwise by how the text starts. */
export function syntaxOf(text: string, filename: string): Syntax {
  const named = BY_EXTENSION.get(extensionOf(filename))
  if (named === 'other' || named === 'yaml') return named
  if (isJson(text)) return 'json'
  if (named && named !== 'json') return named
  if (text.startsWith('#!')) return 'script'

  // Without blank lines, comments, and the lines that steer a template.
  const lines = text.slice(0, SAMPLE_LENGTH).split('\n')
  const first = lines.map((line) => line.trim()).find((line) => !/^($|#|;|\{[{%#])/.test(line)) ?? ''
  if (lines.some((line) => /^\s*\[(Unit|Service)\]/.test(line))) return 'lines'
  if (/^<(\?xml|!|[\w:]+[ >].*(<\/|\/>|$))/.test(first)) return 'other'
  // An INI file differs from TOML in having words and paths without quotes.
  if (/\.(conf|cfg)$/.test(filename) && /^[\w.-]+ *= *(?!true|false)[a-z/]/im.test(lines.join('\n'))) return 'lines'
  if (/^\[\[?[\w."' -]+\]\]?\s*(#|$)/.test(first) || /^[\w."-]+ +=/.test(first)) return 'toml'
  if (/^(---|%YAML|- |["']?[\w./-]+["']?:(\s|$))/.test(first)) return 'yaml'
  return named ?? 'lines'
}

/** Whether the first thing after any comment opens an object or an array, and not a `[section]`. */
export function isJson(text: string): boolean {
  const start = text.slice(0, SAMPLE_LENGTH).replace(/\s+/g, '')
  return /^(\{["}/]|\[{1,2}["{]|\[\[\[|\[?\/[/*].*["{])/.test(start)
}
