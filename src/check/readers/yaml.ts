import type { CST, Scalar as YamlScalar } from 'yaml'
import { readEscapes } from './escapes.js'
import { type Excerpt, rewrite, slice } from './excerpt.js'
import { lineEnd } from './lines.js'
import { Composer, isMap, isScalar, isSeq, Lexer, Parser } from './parsers.js'
import { MAX_DEPTH, type Node, OTHER, type Parsed } from './tree.js'

/** About 20,000 lines. The library keeps some hundreds of bytes for each. */
const MAX_LEXEMES = 150_000

/** Undefined if it is not valid YAML. An alias is not followed: its anchor is checked where that stands. */
export function readYaml(source: Excerpt, masked: string): Parsed | undefined {
  // Both branches of a template may set a key, and the check for that takes quadratic time.
  const composer = new Composer({ uniqueKeys: false })
  // Left alone, it collects an Error for each fault, which for a file of nothing else is more than a heap holds.
  Object.assign(composer, { onError: stopAtError })
  try {
    const documents = [...composer.compose(tokensOf(masked))]
    return { roots: documents.map(({ contents }) => treeOf(contents, source)), unread: [] }
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}

class Unreadable extends Error {}

function stopAtError(_at: unknown, _code: string, message: string, isWarning?: boolean): void {
  if (!isWarning) throw new Unreadable(message)
}

/** As `Parser.parse`, but within limits. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser()
  let lexemes = 0
  for (const lexeme of new Lexer().lex(text)) {
    lexemes++
    if (lexemes > MAX_LEXEMES || parser.stack.length > MAX_DEPTH) throw new Unreadable('too large or too deep')
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw new Unreadable(token.message)
      yield token
    }
  }
  yield* parser.end()
}

function treeOf(node: unknown, source: Excerpt): Node {
  const childOf = (child: unknown): Node => treeOf(child, source)
  if (isSeq(node)) return { kind: 'sequence', items: node.items.map(childOf) }
  if (isMap(node)) {
    const entries = node.items.map(({ key, value }) => ({
      key: isScalar(key) ? textOf(key, source) : slice(source, 0, 0),
      node: childOf(value),
    }))
    return { kind: 'mapping', entries }
  }
  return isScalar(node) && node.value !== null ? { kind: 'scalar', value: textOf(node, source) } : OTHER
}

function textOf({ type, range }: YamlScalar, source: Excerpt): Excerpt {
  const [start = 0, end = 0] = range ?? []
  switch (type) {
    case 'QUOTE_DOUBLE':
      return readEscapes(fold(slice(source, start + 1, end - 1), /\\\r?\n\s*|\r?\n\s*/g))
    case 'QUOTE_SINGLE':
      return rewrite(fold(slice(source, start + 1, end - 1)), /''/g, () => "'")
    case 'BLOCK_LITERAL':
      return bodyOf(slice(source, start, end))
    case 'BLOCK_FOLDED':
      return fold(bodyOf(slice(source, start, end)))
    default:
      return fold(slice(source, start, end))
  }
}

/** A block after its header, without the line ends that close it. Only a lone line loses its indentation. */
function bodyOf(block: Excerpt): Excerpt {
  const body = slice(block, lineEnd(block.text, 0) + 1, block.text.trimEnd().length)
  const isOneLine = !body.text.includes('\n')
  return isOneLine ? slice(body, body.text.length - body.text.trimStart().length) : body
}

/** Joins lines with a space. A line that ends in a comment is left, so that the comment hides no more than itself. */
function fold(excerpt: Excerpt, breaks = /#.*\s*|\r?\n\s*/g): Excerpt {
  if (!excerpt.text.includes('\n')) return excerpt
  return rewrite(excerpt, breaks, (match) => {
    const isLineBreak = /^\r?\n[ \t]*$/.test(match)
    return isLineBreak ? ' ' : match
  })
}
