import type { Span } from '../text/edits.js'
import { type Excerpt, slice } from '../text/excerpt.js'

// What the readers of JSON, YAML and TOML have in common.

interface Scalar {
  readonly kind: 'scalar'
  readonly value: Excerpt
}

export interface Sequence {
  readonly kind: 'sequence'
  readonly items: Node[]
  /** A YAML tag, such as CloudFormation's `!Join`. */
  readonly tag?: string | undefined
}

export interface Mapping {
  readonly kind: 'mapping'
  readonly entries: Member[]
}

export interface Member {
  readonly key: Excerpt
  readonly node: Node
}

/** A node without text of its own: a number, a null, a YAML alias. */
export const OTHER = { kind: 'other' } as const

export type Node = Scalar | Sequence | Mapping | typeof OTHER

export interface Tree {
  /** One for each document. */
  readonly roots: Node[]
  readonly unread: Unread[]
  /** It is a template with conditions or loops, so two items of a list may never be in the output together. */
  readonly hasBranches?: boolean
}

/** A part of a text that a reader leaves to the scanner. */
export interface Unread extends Span {
  /** The reason. A template's action has none, because no reader is meant to read it. */
  readonly obstacle?: Obstacle
}

/** What stopped a reader, and where. The reason quotes nothing of the text, which may hold a secret. */
export class Obstacle {
  constructor(
    readonly reason: string,
    readonly offset = 0,
  ) {}
}

/** The limits of the readers, each with the reason to give for text that exceeds it. */
export const LIMITS = {
  /** Deeper than any config, and shallow enough to walk by recursion. */
  depth: 64,
  tooDeep: 'it is nested over 64 levels deep',
  /** The libraries read about 1 MB a second. Longer text is left to the scanner, unless it is JSON. */
  length: 4 * 2 ** 20,
  tooLong: 'it is longer than 4 MiB',
  tooMany: 'it has more items than fit in memory',
}

/** Reads a text in pieces. That limits the memory, and a syntax error then affects only its own piece. */
export function readPieces(
  source: Excerpt,
  laterStarts: Iterable<number>,
  read: (piece: Excerpt, at: Span) => void,
): Unread[] {
  const starts = [0, ...laterStarts]
  return starts.flatMap((start, i) => {
    const end = starts[i + 1] ?? source.text.length
    try {
      read(slice(source, start, end), { start, end })
      return []
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error
      return { start, end, obstacle: new Obstacle(error.reason, start + error.offset) }
    }
  })
}

const isKey = ({ text }: Excerpt, wanted: string, inAnyCase: boolean): boolean =>
  text === wanted || (inAnyCase && text.length === wanted.length && text.toLowerCase() === wanted.toLowerCase())

export const childOf = ({ entries }: Mapping, wanted: string, inAnyCase = false): Node | undefined =>
  entries.find(({ key }) => isKey(key, wanted, inAnyCase))?.node

/** The text of a scalar, or of each scalar in a sequence. */
export function valuesOf(node: Node | undefined): Excerpt[] {
  if (node?.kind === 'scalar') return [node.value]
  return node?.kind === 'sequence' ? node.items.filter((item) => item.kind === 'scalar').map(({ value }) => value) : []
}

/** The nodes at a path such as `Peering.Peers.ID`. The path names only keys, and passes through sequences. */
export function nodesAt(node: Node, path: string, inAnyCase = false): Node[] {
  if (node.kind === 'sequence') return node.items.flatMap((item) => nodesAt(item, path, inAnyCase))
  const dot = path.indexOf('.')
  const first = dot < 0 ? path : path.slice(0, dot)
  const entries = node.kind === 'mapping' ? node.entries.filter(({ key }) => isKey(key, first, inAnyCase)) : []
  return entries.flatMap((entry) => (dot < 0 ? entry.node : nodesAt(entry.node, path.slice(dot + 1), inAnyCase)))
}
