import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { type Excerpt, slice } from '../text/excerpt.js'
import { readEscapes } from './escapes.js'
import { type Entry, LIMITS, type Node, Obstacle, OTHER, type Tree } from './tree.js'

/** A string, a comment, a bare word or a bracket. The library keeps some hundreds of bytes for each. */
const NODE = /"[^"\n]*"|'[^'\n]*'|#.*|[\w-]+|[[{]/g
const MAX_NODES = 700_000

export function readToml(source: Excerpt, masked: string): Tree {
  NODE.lastIndex = 0
  for (let nodes = 0; masked.length > MAX_NODES && NODE.test(masked); nodes++) {
    if (nodes > MAX_NODES) throw new Obstacle(LIMITS.tooMany)
  }
  try {
    const [{ body }] = parseTOML(masked).body
    return { roots: [tableOf(body, source, 0)], unread: [] }
  } catch (error) {
    if (error instanceof ParseError) throw new Obstacle('it is not valid TOML', error.index)
    // The library puts each character of a string, and each level, on the stack.
    throw error instanceof RangeError ? new Obstacle('a TOML string is too long, or a value too deep') : error
  }
}

function tableOf(body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[], source: Excerpt, depth: number): Node {
  return { kind: 'mapping', entries: body.map((member) => entryOf(member, source, depth)) }
}

/** `a.b = 1` is read as `a = { b = 1 }`. A mapping may have a key twice, so tables need no merging. */
function entryOf(member: AST.TOMLKeyValue | AST.TOMLTable, source: Excerpt, depth: number): Entry {
  const keys = member.key.keys.map((key) =>
    key.type === 'TOMLBare' ? slice(source, ...key.range) : textOf(key, source),
  )
  const inner = depth + keys.length
  if (inner > LIMITS.depth) throw new Obstacle(LIMITS.tooDeep)

  let node = member.type === 'TOMLTable' ? tableOf(member.body, source, inner) : treeOf(member.value, source, inner)
  for (const key of keys.slice(1).reverse()) node = { kind: 'mapping', entries: [{ key, node }] }
  return { key: keys[0] as Excerpt, node }
}

function treeOf(node: AST.TOMLContentNode, source: Excerpt, depth: number): Node {
  if (depth > LIMITS.depth) throw new Obstacle(LIMITS.tooDeep)
  if (node.type === 'TOMLInlineTable') return tableOf(node.body, source, depth)
  if (node.type === 'TOMLArray') {
    return { kind: 'sequence', items: node.elements.map((element) => treeOf(element, source, depth + 1)) }
  }
  return node.kind === 'string' ? { kind: 'scalar', value: textOf(node, source) } : OTHER
}

function textOf({ range, style, multiline }: AST.TOMLStringValue | AST.TOMLQuoted, source: Excerpt): Excerpt {
  const quotes = multiline ? 3 : 1
  const inside = slice(source, range[0] + quotes, range[1] - quotes)
  // A line end right after the opening quotes is no part of the string.
  const string = slice(inside, /^\r?\n/.exec(inside.text)?.[0].length ?? 0)
  return style === 'basic' ? readEscapes(string) : string
}
