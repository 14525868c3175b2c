import { wholeOf } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'
import { COMMENTS } from './comments.js'
import { readJson } from './json.js'
import { maskTemplate } from './templates.js'
import { readToml } from './toml.js'
import { LIMITS, Obstacle, type Tree } from './tree.js'
import { readYaml } from './yaml.js'

const READERS = { json: readJson, yaml: readYaml, toml: readToml }

/** The tree of a text, or of the text that a template or a shell will make of it. */
export function parse(source: Excerpt, syntax: keyof typeof READERS, inShell = false): Tree {
  if (source.text.length > LIMITS.length) {
    const unread = [{ ...wholeOf(source.text), obstacle: new Obstacle(LIMITS.tooLong) }]
    return syntax === 'json' ? readJson(source, source.text) : { roots: [], unread }
  }
  const comments = syntax === 'json' ? COMMENTS.hashOrSlashes : COMMENTS.hash
  const { masked, actions, hasBranches } = maskTemplate(source.text, comments, inShell)
  const { roots, unread } = READERS[syntax](source, masked)
  return { roots, unread: [...unread, ...actions], hasBranches }
}
