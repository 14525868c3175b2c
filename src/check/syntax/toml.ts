import { type AST, ParseError, parseTOML } from 'toml-eslint-parser'
import { type Excerpt, slice } from '../text/excerpt.js'
import { unionOf } from '../text/patterns.js'
import { readEscapes } from './escapes.js'
import { LIMITS, type Member, type Node, Obstacle, OTHER, readPieces, type Tree } from './tree.js'

/** The limit for one table or value. The library keeps up to a kilobyte for each item. */
const MAX_ITEMS = 500_000

/** Each table is read by itself. A mapping may have a key twice, so tables need no merging. */
export function readToml(source: Excerpt, masked: string): Tree {
  const root: Member[] = []
  let table = root
  const unread = readPieces(source, pieceStartsIn(masked), (piece, { start, end }) => {
    for (const member of membersOf(masked.slice(start, end))) {
      if (member.type === 'TOMLTable') {
        table = member.body.map((pair) => entryOf(pair, piece, member.key.keys.length))
        root.push(nested(member.key, { kind: 'mapping', entries: table }, piece))
      } else table.push(entryOf(member, piece, 0))
    }
  })
  return { roots: [{ kind: 'mapping', entries: root }], unread }
}

const MULTI_LINE_STRING = /"""[\s\S]*?(?:(?<!\\)"""|$)|'''[\s\S]*?(?:'''|$)/
const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*/
const TOKEN = unionOf([MULTI_LINE_STRING, STRING_OR_COMMENT, /[[\]{}]|\n[ \t]*/], 'g')
const ITEM_START = /[,=[{#]/

/** A piece starts before each table, and between the pairs of a long table. */
function* pieceStartsIn(text: string): Generator<number> {
  let [depth, last] = [0, 0]
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '[' || token === '{') depth++
    if (token === ']' || token === '}') depth--
    const isLineStart = depth === 0 && token.startsWith('\n')
    if (!isLineStart || (text[index + token.length] !== '[' && index - last < 65_536)) continue
    last = index + 1
    yield last
  }
}

function membersOf(text: string): (AST.TOMLKeyValue | AST.TOMLTable)[] {
  if (text.length > MAX_ITEMS && text.split(ITEM_START, MAX_ITEMS).length === MAX_ITEMS)
    throw new Obstacle(LIMITS.tooMany)
  try {
    return parseTOML(text).body[0].body
  } catch (error) {
    if (error instanceof ParseError) throw new Obstacle('it is not valid TOML', error.index)
    // The library puts each character of a string, and each level, on the stack.
    throw error instanceof RangeError ? new Obstacle('a TOML string is too long, or a value too deep') : error
  }
}

const entryOf = ({ key, value }: AST.TOMLKeyValue, source: Excerpt, depth: number): Member =>
  nested(key, treeOf(value, source, depth + key.keys.length), source)

/** `a.b = 1` is read as `a = { b = 1 }`. */
function nested({ keys }: AST.TOMLKey, inner: Node, source: Excerpt): Member {
  if (keys.length > LIMITS.depth) throw new Obstacle(LIMITS.tooDeep)
  const [first, ...rest] = keys.map((key) =>
    key.type === 'TOMLBare' ? slice(source, ...key.range) : textOf(key, source),
  )
  const node = rest.reduceRight<Node>((node, key) => ({ kind: 'mapping', entries: [{ key, node }] }), inner)
  return { key: first as Excerpt, node }
}

function treeOf(node: AST.TOMLContentNode, source: Excerpt, depth: number): Node {
  if (depth > LIMITS.depth) throw new Obstacle(LIMITS.tooDeep)
  if (node.type === 'TOMLInlineTable') {
    return { kind: 'mapping', entries: node.body.map((pair) => entryOf(pair, source, depth)) }
  }
  if (node.type === 'TOMLArray') {
    return { kind: 'sequence', items: node.elements.map((element) => treeOf(element, source, depth + 1)) }
  }
  return node.kind === 'string' ? { kind: 'scalar', value: textOf(node, source) } : OTHER
}

function textOf({ range, style, multiline }: AST.TOMLStringValue | AST.TOMLQuoted, source: Excerpt): Excerpt {
  const quotes = multiline ? 3 : 1
  const inside = slice(source, range[0] + quotes, range[1] - quotes)
  // A line end right after the opening quotes is not part of the string.
  const string = slice(inside, ['\n', '\r\n'].find((end) => inside.text.startsWith(end))?.length ?? 0)
  return style === 'basic' ? readEscapes(string) : string
}
