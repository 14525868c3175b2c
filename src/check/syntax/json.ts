import { lengthAt, type Span } from '../text/edits.js'
import { type Excerpt, slice } from '../text/excerpt.js'
import { lineEnd } from '../text/lines.js'
import { readEscapes } from './escapes.js'
import { createScanner } from './parsers.js'
import { stringEnd } from './scanner.js'
import {
  MAX_DEPTH,
  MAX_PARSED_LENGTH,
  type Mapping,
  type Node,
  Obstacle,
  OTHER,
  type Sequence,
  TOO_DEEP,
  TOO_LONG,
  TOO_MANY,
  type Tree,
  type Unread,
} from './tree.js'

// A chain spec may hold a million keys. Past the first 4 MiB, the rest of a list or an object this long is left to the
// scanner, which keeps nothing.
const MAX_CHILDREN = 20_000
const MAX_NODES = 1_000_000

/**
 * Builds the tree from tokens. The library's own parser recurses and keeps every node, and this one has limits.
 * A syntax error costs no more than the rest of its line, so a broken config is still known by its keys.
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

  for (let token = next(); token; token = next()) {
    const { kind, start, end } = token
    const parent = open.at(-1)
    const children = parent?.kind === 'mapping' ? parent.entries : (parent?.items ?? [])
    if (nodes + unread.length > MAX_NODES) {
      leave(start, masked.length, TOO_MANY)
      break
    }
    if (kind === 'closer') {
      if (key) add(OTHER)
      open.pop()
    } else if (open.length > MAX_DEPTH || (start > MAX_PARSED_LENGTH && children.length >= MAX_CHILDREN)) {
      leave(start, skipToCloser(token, next) ?? masked.length, open.length > MAX_DEPTH ? TOO_DEEP : TOO_MANY)
      key = undefined
      open.pop()
    } else if (kind === 'opener') {
      const node: Node = masked[start] === '{' ? { kind: 'mapping', entries: [] } : { kind: 'sequence', items: [] }
      add(node)
      open.push(node)
    } else if (kind === 'string' && end - start <= MAX_PARSED_LENGTH) {
      const value = readEscapes(slice(source, start + 1, end - 1))
      // The colon decides what is a key, so one missing value does not shift all that follow.
      const isKey = parent?.kind === 'mapping' && lengthAt(masked, end, COLON) > 0
      if (key || !isKey) add(isKey ? OTHER : { kind: 'scalar', value })
      if (isKey) key = value
    } else if (kind === 'unknown') {
      if (start >= (unread.at(-1)?.end ?? 0)) leave(start, lineEnd(masked, start), 'it is not valid JSON')
    } else {
      if (kind === 'string') leave(start, end, TOO_LONG)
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

// By jsonc-parser's SyntaxKind, a `const enum` that cannot be imported. What is missing here is a comment.
const KINDS: Record<number, Token['kind']> = {
  1: 'opener',
  2: 'closer',
  3: 'opener',
  4: 'closer',
  7: 'literal',
  8: 'literal',
  9: 'literal',
  11: 'literal',
  16: 'unknown',
}

/** The library builds a string or a run of space piece by piece, in 30 times its size, so it is not given those. */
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
      scanner.setPosition(start)
      const kind = KINDS[scanner.scan()]
      end = scanner.getPosition()
      if (kind) return { kind, start, end }
    }
  }
}

/** Goes from a token to the bracket that closes what it is in, and says where that is. */
function skipToCloser(first: Token, next: () => Token | undefined): number | undefined {
  let depth = 1
  for (let token: Token | undefined = first; token; token = next()) {
    if (token.kind === 'opener') depth++
    if (token.kind === 'closer' && --depth === 0) return token.start
  }
  return undefined
}
