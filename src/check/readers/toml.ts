import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { readEscapes } from './escapes.js'
import { type Excerpt, slice } from './excerpt.js'
import { type Entry, MAX_DEPTH, type Node, OTHER, type Parsed } from './tree.js'

/** Each of these marks may start a node, and the library keeps about a kilobyte for each node. */
const NODE_MARK = /[[{,.=#]/g
const MAX_NODES = 30_000

/** Undefined if it is not valid TOML, or too large. */
export function readToml(source: Excerpt, masked: string): Parsed | undefined {
  if ((masked.match(NODE_MARK)?.length ?? 0) > MAX_NODES) return undefined
  try {
    const [{ body }] = parseTOML(masked).body
    return { roots: [tableOf(body, source, 0)], unread: [] }
  } catch (error) {
    if (error instanceof ParseError || error instanceof RangeError) return undefined
    throw error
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
  if (inner > MAX_DEPTH) throw new RangeError('nested too deeply')

  let node = member.type === 'TOMLTable' ? tableOf(member.body, source, inner) : treeOf(member.value, source, inner)
  for (const key of keys.slice(1).reverse()) node = { kind: 'mapping', entries: [{ key, node }] }
  return { key: keys[0] as Excerpt, node }
}

function treeOf(node: AST.TOMLContentNode, source: Excerpt, depth: number): Node {
  if (depth > MAX_DEPTH) throw new RangeError('nested too deeply')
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
