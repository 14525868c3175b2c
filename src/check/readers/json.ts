import type { Span } from '../rule.js'
import { readEscapes } from './escapes.js'
import { type Excerpt, slice } from './excerpt.js'
import { lineEnd } from './lines.js'
import { createScanner } from './parsers.js'
import { MAX_DEPTH, type Mapping, type Node, OTHER, type Parsed, type Sequence } from './tree.js'

// A chain spec may hold a million keys. What goes beyond these is left to the scanner, which keeps nothing.
const MAX_CHILDREN = 20_000
const MAX_NODES = 300_000

// Of jsonc-parser's SyntaxKind, a `const enum` that cannot be imported.
const STRING = 10
const UNKNOWN = 16
const END = 17

type Tokens = ReturnType<typeof createScanner>

/**
 * Builds the tree from jsonc-parser's tokens. Its own parser recurses and keeps every node, and this one has limits.
 * A syntax error costs no more than the rest of its line, so a broken config is still known by its keys.
 */
export function readJson(source: Excerpt, masked: string): Parsed {
  const tokens = createScanner(masked, true)
  const top: Sequence = { kind: 'sequence', items: [] }
  const open: (Mapping | Sequence)[] = []
  const unread: Span[] = []
  let key: Excerpt | undefined
  let nodes = 0

  function add(node: Node): void {
    const parent = open.at(-1) ?? top
    if (parent.kind === 'sequence') parent.items.push(node)
    else parent.entries.push({ key: key ?? slice(source, 0, 0), node })
    key = undefined
    nodes++
  }

  /** The colon decides what is a key, so one missing value does not shift all that follow. */
  function addString(value: Excerpt, isBeforeColon: boolean): void {
    if (!isBeforeColon || open.at(-1)?.kind !== 'mapping') {
      add({ kind: 'scalar', value })
      return
    }
    if (key) add(OTHER)
    key = value
  }

  for (let kind: number = tokens.scan(); kind !== END; kind = tokens.scan()) {
    const start = tokens.getTokenOffset()
    const end = tokens.getPosition()
    const mark = masked[start]
    if (nodes + unread.length > MAX_NODES) {
      unread.push({ start, end: masked.length })
      break
    }

    if (mark === '}' || mark === ']') {
      if (key) add(OTHER)
      open.pop()
    } else if (isFull(open)) {
      unread.push({ start, end: skipToCloser(tokens, masked) })
      key = undefined
      open.pop()
    } else if (mark === '{' || mark === '[') {
      const node: Node = mark === '{' ? { kind: 'mapping', entries: [] } : { kind: 'sequence', items: [] }
      add(node)
      open.push(node)
    } else if (kind === STRING && end - start > 1 && masked[end - 1] === '"') {
      addString(readEscapes(slice(source, start + 1, end - 1)), isColonAt(masked, end))
    } else if (kind === STRING || kind === UNKNOWN) {
      const isUnread = start < (unread.at(-1)?.end ?? 0)
      if (!isUnread) unread.push({ start, end: lineEnd(masked, start) })
    } else if (mark !== ':' && mark !== ',') {
      add(OTHER)
    }
  }
  return { roots: top.items, unread }
}

function isFull(open: readonly (Mapping | Sequence)[]): boolean {
  const node = open.at(-1)
  const children = node?.kind === 'mapping' ? node.entries : node?.items
  return open.length > MAX_DEPTH || (children?.length ?? 0) >= MAX_CHILDREN
}

const COLON = /\s*:/y

function isColonAt(text: string, at: number): boolean {
  COLON.lastIndex = at
  return COLON.test(text)
}

/** Goes from the current token to the bracket that closes what it is in, and says where that is. */
function skipToCloser(tokens: Tokens, text: string): number {
  let depth = 1
  for (let kind: number = tokens.getToken(); kind !== END; kind = tokens.scan()) {
    const mark = text[tokens.getTokenOffset()]
    if (mark === '{' || mark === '[') depth++
    if (mark === '}' || mark === ']') depth--
    if (depth === 0) break
  }
  return tokens.getTokenOffset()
}
