import { wholeOf } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'
import { readJson } from './json.js'
import { maskTemplate } from './templates.js'
import { readToml } from './toml.js'
import { LIMITS, Obstacle, type Tree } from './tree.js'
import { readYaml } from './yaml.js'

const READERS = { json: readJson, yaml: readYaml, toml: readToml }

/** The tree of a text, or of what a template or a shell will put out. */
export function parse(source: Excerpt, syntax: keyof typeof READERS, inShell = false): Tree {
  if (source.text.length > LIMITS.length) {
    const unread = [{ ...wholeOf(source.text), obstacle: new Obstacle(LIMITS.tooLong) }]
    return syntax === 'json' ? readJson(source, source.text) : { roots: [], unread }
  }
  const { masked, actions, hasBranches } = maskTemplate(source.text, inShell)
  const { roots, unread } = READERS[syntax](source, masked)
  return { roots, unread: [...unread, ...actions], hasBranches }
}
