import type { CST, Scalar as YamlScalar } from 'yaml'
import { type Excerpt, rewrite, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { readEscapes } from './escapes.js'
import { Composer, isMap, isScalar, isSeq, Lexer, Parser } from './parsers.js'
import { LIMITS, type Node, Obstacle, OTHER, readPieces, type Tree } from './tree.js'

/** Of one document, about 400,000 lines. The library keeps some hundreds of bytes for each. */
const MAX_LEXEMES = 3_200_000

// No scalar may hold such a line, so it needs no parser to find. Directives stay with the document after them.
const DOCUMENT_START = /^(?=---\s)(?<!^%.*\r?\n)/gm

/** Each document is read by itself. An alias is not followed: its anchor is checked where that stands. */
export function readYaml(source: Excerpt, masked: string): Tree {
  const roots: Node[] = []
  const cuts = Array.from(masked.matchAll(DOCUMENT_START), ({ index }) => index)
  const unread = readPieces(source, cuts, (piece, { start, end }) => {
    for (const { contents } of documentsOf(masked.slice(start, end))) roots.push(nodeOf(contents, piece))
  })
  return { roots, unread }
}

function documentsOf(text: string): { contents: unknown }[] {
  // Both branches of a template may set a key, and the check for that takes quadratic time.
  const composer = new Composer({ uniqueKeys: false })
  // Left alone, it collects an Error for each fault, which for a file of nothing else is more than a heap holds.
  // It catches what is thrown here, and reports that as another fault.
  let first: Obstacle | undefined
  function onError(at: number | number[] | { offset: number }, code: string, _: string, isWarning?: boolean): void {
    if (isWarning) return
    first ??= invalid(code, typeof at === 'number' ? at : 'offset' in at ? at.offset : at[0])
    throw first
  }
  return [...Object.assign(composer as Pick<typeof composer, 'compose'>, { onError }).compose(tokensOf(text))]
}

/** The library's code for the fault is the reason, since its message may quote the text. */
const invalid = (code: string, offset?: number): Obstacle =>
  new Obstacle(`it is not valid YAML (${code.toLowerCase().replaceAll('_', ' ')})`, offset)

/** As `Parser.parse`, but within limits. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser()
  let lexemes = 0
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes > MAX_LEXEMES) throw new Obstacle(LIMITS.tooMany)
    if (parser.stack.length > LIMITS.depth) throw new Obstacle(LIMITS.tooDeep, parser.offset)
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw invalid('UNEXPECTED_TOKEN', token.offset)
      yield token
    }
  }
  yield* parser.end()
}

function nodeOf(node: unknown, source: Excerpt): Node {
  if (isSeq(node)) {
    const items = node.items.map((item) => nodeOf(item, source))
    return { kind: 'sequence', items, tag: node.tag }
  }
  if (isMap(node)) {
    const entries = node.items.map(({ key, value }) => ({
      key: isScalar(key) ? textOf(key, source) : slice(source, 0, 0),
      node: nodeOf(value, source),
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

/** A block after its header, without the line ends that close it. A lone line is a value, unless it is a config. */
function bodyOf(block: Excerpt): Excerpt {
  const body = slice(block, lineEnd(block.text, 0) + 1, block.text.trimEnd().length)
  if (body.text.includes('\n')) return body
  const isConfig = /^\s*[\w."-]+(: | = )/.test(body.text)
  return isConfig ? slice(block, lineEnd(block.text, 0) + 1) : slice(body, Math.max(0, body.text.search(/\S/)))
}

/** Joins lines with a space. A line that ends in a comment is left, so that the comment hides no more than itself. */
function fold(excerpt: Excerpt, breaks = /#.*\s*|\r?\n\s*/g): Excerpt {
  if (!excerpt.text.includes('\n')) return excerpt
  return rewrite(excerpt, breaks, (match) => {
    const isLineBreak = /^\r?\n[ \t]*$/.test(match)
    return isLineBreak ? ' ' : match
  })
}
