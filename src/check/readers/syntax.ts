export type Syntax = 'json' | 'yaml' | 'toml' | 'shell' | 'code'

const EXTENSIONS: Record<Syntax, string[]> = {
  json: ['json', 'jsonc'],
  yaml: ['yaml', 'yml'],
  toml: ['toml'],
  shell: ['sh', 'bash', 'zsh', 'env', 'service', 'dockerfile', 'mk'],
  code: 'c cc cpp cs dart go java js json5 jsx kt md mjs nim nix py rb rs swift tf ts tsx'.split(' '),
}

const SYNTAXES = Object.keys(EXTENSIONS) as Syntax[]
const TEMPLATE_SUFFIX = /\.(j2|jinja2?|tmpl|tpl|gotmpl|template|erb|example|sample|dist|in)$/
const SAMPLE_LENGTH = 4096

/** How to read a text: by the file's name where that tells, and otherwise by how the text starts. */
export function syntaxOf(text: string, filename = ''): Syntax {
  const extension = filename.toLowerCase().replace(TEMPLATE_SUFFIX, '').split('.').at(-1) ?? ''
  const named = SYNTAXES.find((syntax) => EXTENSIONS[syntax].includes(extension))
  if (named === 'code') return named
  if (isJson(text) && named !== 'yaml') return 'json'
  if (named && named !== 'json') return named

  const lines = firstLines(text)
  const [first = ''] = lines
  if (lines.some((line) => /^\[(Unit|Service)\]/.test(line))) return 'shell'
  if (/^\[\[?[\w."' -]+\]\]?\s*(#|$)/.test(first) || /^[\w."-]+ +=/.test(first)) return 'toml'
  if (/^(---|- |["']?[\w./-]+["']?:( |$))/.test(first)) return 'yaml'
  return named ?? 'shell'
}

/** Whether the first thing after any comment or Markdown fence opens an object or an array, and not a `[section]`. */
export function isJson(text: string): boolean {
  const start = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/^\s*```\w*/, '')
    .replace(/\s+/g, '')
  return /^(\{["}/]|\[{1,2}["{]|\[\[\[|\[?\/[/*].*["{])/.test(start)
}

/** Without blank lines, comments, and the lines that steer a template. */
function firstLines(text: string): string[] {
  const lines = text.slice(0, SAMPLE_LENGTH).split('\n')
  return lines.map((line) => line.trim()).filter((line) => !/^($|#|;|\{[{%#])/.test(line))
}
