import { lengthAt, type Span } from '../text/edits.js'
import { type Excerpt, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { readEscapes } from './escapes.js'
import { createScanner } from './parsers.js'
import { stringEnd } from './scanner.js'
import { LIMITS, type Mapping, type Node, Obstacle, OTHER, type Sequence, type Tree, type Unread } from './tree.js'

// A chain spec may hold a million keys. After the first 4 MiB, the rest of a list or an object with this many children
// is only scanned, which takes no memory.
const MAX_CHILDREN = 20_000
const MAX_NODES = 1_000_000

/**
 * Builds the tree from tokens. The library's own parser recurses and keeps every node, so it cannot be limited.
 * A syntax error affects only the rest of its line, so a broken config is still recognised by its keys.
 */
export function readJson(source: Excerpt, masked: string): Tree {
  const next = tokensOf(masked)
  const top: Sequence = { kind: 'sequence', items: [] }
  const open: (Mapping | Sequence)[] = []
  const unread: Unread[] = []
  let key: Excerpt | undefined
  let nodes = 0

  function add(node: Node): void {
    const parent = open.at(-1) ?? top
    if (parent.kind === 'sequence') parent.items.push(node)
    else parent.entries.push({ key: key ?? slice(source, 0, 0), node })
    key = undefined
    nodes++
  }

  function leave(start: number, end: number, reason: string): void {
    if (end > (unread.at(-1)?.end ?? 0)) unread.push({ start, end, obstacle: new Obstacle(reason, start) })
  }

  function leaveLine(start: number): void {
    if (start >= (unread.at(-1)?.end ?? 0)) leave(start, lineEnd(masked, start), 'it is not valid JSON')
  }

  for (let token = next(); token; token = next()) {
    const { kind, start, end } = token
    const parent = open.at(-1)
    const children = parent?.kind === 'mapping' ? parent.entries : (parent?.items ?? [])
    if (nodes + unread.length > MAX_NODES) {
      leave(start, masked.length, LIMITS.tooMany)
      break
    }
    if (kind === 'closer') {
      if (key) add(OTHER)
      open.pop()
    } else if (open.length > LIMITS.depth || (start > LIMITS.length && children.length >= MAX_CHILDREN)) {
      leave(
        start,
        skipToCloser(token, next) ?? masked.length,
        open.length > LIMITS.depth ? LIMITS.tooDeep : LIMITS.tooMany,
      )
      key = undefined
      open.pop()
    } else if (kind === 'opener') {
      const node: Node = masked[start] === '{' ? { kind: 'mapping', entries: [] } : { kind: 'sequence', items: [] }
      add(node)
      open.push(node)
    } else if (kind === 'string' && end - start <= LIMITS.length) {
      const value = readEscapes(slice(source, start + 1, end - 1))
      // The colon decides what is a key, so one missing value does not shift all that follow.
      const isKey = parent?.kind === 'mapping' && lengthAt(masked, end, COLON) > 0
      const isOperand =
        !isKey && (lengthAt(masked, end, OPERATOR_AFTER) > 0 || lengthAt(masked, start, OPERATOR_BEFORE) > 0)
      if (isOperand) leaveLine(start)
      if (key || !isKey) add(isKey || isOperand ? OTHER : { kind: 'scalar', value })
      if (isKey) key = value
    } else if (kind === 'unknown') {
      leaveLine(start)
    } else {
      if (kind === 'string') leave(start, end, LIMITS.tooLong)
      add(OTHER)
    }
  }
  return { roots: top.items, unread }
}

interface Token extends Span {
  readonly kind: 'opener' | 'closer' | 'string' | 'literal' | 'unknown'
}

const COLON = /\s*:/y
const FILLING = /[ \t\r\n,:]*/y

// Jsonnet and JavaScript look like JSON, but a string in one of their expressions is not the whole value.
const OPERATOR_BEFORE = /(?<=[+(]\s{0,80})"/y
const OPERATOR_AFTER = /\s*[+%.)]/y

const BRACKETS: Record<string, Token['kind']> = { '[': 'opener', '{': 'opener', ']': 'closer', '}': 'closer' }

// Values of jsonc-parser's SyntaxKind, a `const enum` that cannot be imported.
const [LINE_COMMENT, BLOCK_COMMENT, UNKNOWN] = [12, 13, 16]

/** The library needs 30 times the size of a string or a run of spaces, so this function reads those itself. */
function tokensOf(text: string): () => Token | undefined {
  const scanner = createScanner(text)
  let end = 0
  return () => {
    for (;;) {
      const start = end + lengthAt(text, end, FILLING)
      if (start >= text.length) return undefined
      if (text[start] === '"') {
        end = stringEnd(text, start + 1, '"') + 1
        return { kind: text[end - 1] === '"' ? 'string' : 'unknown', start, end }
      }
      if (text[start] === '#') {
        end = lineEnd(text, start)
        continue
      }
      scanner.setPosition(start)
      const syntaxKind: number = scanner.scan()
      end = scanner.getPosition()
      if (syntaxKind === LINE_COMMENT || syntaxKind === BLOCK_COMMENT) continue
      return { kind: BRACKETS[text.charAt(start)] ?? (syntaxKind === UNKNOWN ? 'unknown' : 'literal'), start, end }
    }
  }
}

/** Skips to the bracket that closes the list or object around a token, and returns its offset. */
function skipToCloser(first: Token, next: () => Token | undefined): number | undefined {
  let depth = 1
  for (let token: Token | undefined = first; token; token = next()) {
    if (token.kind === 'opener') depth++
    if (token.kind === 'closer' && --depth === 0) return token.start
  }
  return undefined
}
