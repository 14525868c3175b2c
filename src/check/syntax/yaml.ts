import type { CST, Scalar as YamlScalar } from 'yaml'
import { seems } from '../guesses.js'
import { type Excerpt, rewrite, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { readEscapes } from './escapes.js'
import { Composer, isMap, isScalar, isSeq, Lexer, Parser } from './parsers.js'
import { LIMITS, type Node, Obstacle, OTHER, readPieces, type Tree } from './tree.js'

/** The limit for one document, about 400,000 lines. The library keeps several hundred bytes for each lexeme. */
const MAX_LEXEMES = 3_200_000

// No scalar may contain a "---" line, so no parser is needed to find one. Directives stay with the document after them.
const DOCUMENT_START = /^(?=---\s)(?<!^%.*\r?\n)/gm

/** Each document is read by itself. An alias is not followed: its anchor is checked where it is defined. */
export function readYaml(source: Excerpt, masked: string): Tree {
  const roots: Node[] = []
  const starts = Array.from(masked.matchAll(DOCUMENT_START), ({ index }) => index)
  const unread = readPieces(source, starts, (piece, { start, end }) => {
    for (const { contents } of documentsOf(masked.slice(start, end))) roots.push(nodeOf(contents, piece))
  })
  return { roots, unread }
}

function documentsOf(text: string): { contents: unknown }[] {
  // Both branches of a template may set a key, and the check for duplicate keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false })
  // By default the composer collects an Error for each fault, which can fill the heap. It also catches what is thrown
  // here and reports that as another fault, so the first fault is thrown each time.
  let first: Obstacle | undefined
  function onError(at: number | number[] | { offset: number }, code: string, _: string, isWarning?: boolean): void {
    if (isWarning) return
    first ??= invalid(code, typeof at === 'number' ? at : 'offset' in at ? at.offset : at[0])
    throw first
  }
  return [...Object.assign(composer as Pick<typeof composer, 'compose'>, { onError }).compose(tokensOf(text))]
}

/** Uses the library's error code, because its message may quote a secret. */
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

const DOUBLED_QUOTE = /''/g

// `fold` keeps what these match before a line break.
const LINE_BREAK_OR_ESCAPED = /\\\r?\n\s*|\r?\n\s*/g
const LINE_BREAK_OR_COMMENT = /#.*\s*|\r?\n\s*/g
const ONE_LINE_BREAK = /^\r?\n[ \t]*$/

function textOf({ type, range }: YamlScalar, source: Excerpt): Excerpt {
  const [start = 0, end = 0] = range ?? []
  switch (type) {
    case 'QUOTE_DOUBLE':
      return readEscapes(fold(slice(source, start + 1, end - 1), LINE_BREAK_OR_ESCAPED))
    case 'QUOTE_SINGLE':
      return rewrite(fold(slice(source, start + 1, end - 1)), DOUBLED_QUOTE, () => "'")
    case 'BLOCK_LITERAL':
      return bodyOf(slice(source, start, end))
    case 'BLOCK_FOLDED':
      return fold(bodyOf(slice(source, start, end)))
    default:
      return fold(slice(source, start, end))
  }
}

/** A block after its header, without the line ends that close it. A single line also loses its indent. */
function bodyOf(block: Excerpt): Excerpt {
  const body = slice(block, lineEnd(block.text, 0) + 1, block.text.trimEnd().length)
  if (body.text.includes('\n')) return body
  if (seems('oneLineConfig', body.text)) return slice(block, lineEnd(block.text, 0) + 1)
  return slice(body, body.text.length - body.text.trimStart().length)
}

/** Joins lines with a space. A line that ends in a comment is not joined, so the comment hides no later line. */
function fold(excerpt: Excerpt, breaks = LINE_BREAK_OR_COMMENT): Excerpt {
  if (!excerpt.text.includes('\n')) return excerpt
  return rewrite(excerpt, breaks, (match) => (ONE_LINE_BREAK.test(match) ? ' ' : match))
}
