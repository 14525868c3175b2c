import type { Span } from '../rule.js'
import type { Excerpt } from './excerpt.js'

// What the readers of JSON, YAML and TOML have in common.

interface Scalar {
  readonly kind: 'scalar'
  readonly value: Excerpt
}

export interface Sequence {
  readonly kind: 'sequence'
  readonly items: Node[]
}

export interface Mapping {
  readonly kind: 'mapping'
  readonly entries: Entry[]
}

export interface Entry {
  readonly key: Excerpt
  readonly node: Node
}

/** What holds no text of its own: a number, a null, a YAML alias. */
export const OTHER = { kind: 'other' } as const

export type Node = Scalar | Sequence | Mapping | typeof OTHER

export interface Parsed {
  /** One for each document. */
  readonly roots: Node[]
  /** What the tree does not hold, and is left to the scanner. */
  readonly unread: Span[]
}

/** Deeper than any config, and shallow enough to walk by recursion. */
export const MAX_DEPTH = 64

function hasKey({ key }: Entry, wanted: string, inAnyCase: boolean): boolean {
  return inAnyCase ? key.text.toLowerCase() === wanted.toLowerCase() : key.text === wanted
}

export function childOf(mapping: Mapping, key: string, { inAnyCase = false } = {}): Node | undefined {
  return mapping.entries.find((entry) => hasKey(entry, key, inAnyCase))?.node
}

/** The text of a scalar, or of each scalar in a sequence. */
export function valuesOf(node: Node | undefined): Excerpt[] {
  if (node?.kind === 'scalar') return [node.value]
  return node?.kind === 'sequence' ? node.items.flatMap((item) => (item.kind === 'scalar' ? item.value : [])) : []
}

/** The nodes at a path of keys, to which sequences add nothing. */
export function nodesAt(node: Node, path: readonly string[], { inAnyCase = false } = {}): Node[] {
  const [first, ...rest] = path
  if (first === undefined) return [node]
  if (node.kind === 'sequence') return node.items.flatMap((item) => nodesAt(item, path, { inAnyCase }))
  if (node.kind !== 'mapping') return []
  const entries = node.entries.filter((entry) => hasKey(entry, first, inAnyCase))
  return entries.flatMap((entry) => nodesAt(entry.node, rest, { inAnyCase }))
}
