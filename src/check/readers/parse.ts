import type { Excerpt } from './excerpt.js'
import { readJson } from './json.js'
import type { Syntax } from './syntax.js'
import { maskTemplate } from './templates.js'
import { readToml } from './toml.js'
import type { Parsed } from './tree.js'
import { readYaml } from './yaml.js'

/** `yaml` reads about 1 MB a second. Longer text is left to the scanner, unless it is JSON. */
export const MAX_PARSED_LENGTH = 512 * 1024

export interface ParsedTemplate extends Parsed {
  readonly hasBranches: boolean
}

const READERS = { json: readJson, yaml: readYaml, toml: readToml }

/** The tree of a text, or of what a template will put out. Undefined if it does not parse, or is too long. */
export function parse(source: Excerpt, syntax: Syntax): ParsedTemplate | undefined {
  if (syntax === 'shell' || syntax === 'code') return undefined
  if (source.text.length > MAX_PARSED_LENGTH) {
    return syntax === 'json' ? { ...readJson(source, source.text), hasBranches: false } : undefined
  }
  const { masked, actions, hasBranches } = maskTemplate(source.text)
  const parsed = READERS[syntax](source, masked)
  return parsed && { roots: parsed.roots, unread: [...parsed.unread, ...actions], hasBranches }
}
