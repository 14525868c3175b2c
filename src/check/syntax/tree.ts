import type { Span } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'

// What the readers of JSON, YAML and TOML have in common.

interface Scalar {
  readonly kind: 'scalar'
  readonly value: Excerpt
}

export interface Sequence {
  readonly kind: 'sequence'
  readonly items: Node[]
  /** In YAML, such as CloudFormation's `!Join`. */
  readonly tag?: string | undefined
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

export interface Tree {
  /** One for each document. */
  readonly roots: Node[]
  readonly unread: Unread[]
}

/** What a reader leaves to the scanner. */
export interface Unread extends Span {
  /** Why, unless it is a template's action, which no reader takes. */
  readonly obstacle?: Obstacle
}

/** What stopped a reader, and where. The reason quotes nothing of the text, which may hold a secret. */
export class Obstacle {
  constructor(
    readonly reason: string,
    readonly offset = 0,
  ) {}
}

/** What a reader takes on, and the reason to give for what is beyond that. */
export const LIMITS = {
  /** Deeper than any config, and shallow enough to walk by recursion. */
  depth: 64,
  tooDeep: 'it is nested over 64 levels deep',
  /** The libraries read about 1 MB a second. Longer text is left to the scanner, unless it is JSON. */
  length: 4 * 2 ** 20,
  tooLong: 'it is longer than 4 MiB',
  tooMany: 'it has more items than fit in memory',
}

const hasKey = ({ key }: Entry, wanted: string, inAnyCase: boolean): boolean =>
  inAnyCase ? key.text.toLowerCase() === wanted.toLowerCase() : key.text === wanted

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
