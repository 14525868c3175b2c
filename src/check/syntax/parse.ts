import { wholeOf } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'
import { readJson } from './json.js'
import { maskTemplate } from './templates.js'
import { readToml } from './toml.js'
import { LIMITS, Obstacle, type Tree } from './tree.js'
import { readYaml } from './yaml.js'

const READERS = { json: readJson, yaml: readYaml, toml: readToml }

/** The tree of a text, or of what a template or a shell will put out. */
export function parse(source: Excerpt, syntax: keyof typeof READERS, inShell = false): Tree & { hasBranches: boolean } {
  const { text } = source
  const isLong = text.length > LIMITS.length
  const { masked, actions, hasBranches } = isLong
    ? { masked: text, actions: [], hasBranches: false }
    : maskTemplate(text, inShell)
  try {
    if (isLong && syntax !== 'json') throw new Obstacle(LIMITS.tooLong)
    const { roots, unread } = READERS[syntax](source, masked)
    return { roots, unread: [...unread, ...actions], hasBranches }
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error
    return { roots: [], unread: [{ ...wholeOf(text), obstacle: error }], hasBranches }
  }
}
