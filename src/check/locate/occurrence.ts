import type { Registry } from '../../protocols/registry.js'
import type { Role, Target } from '../options.js'
import type { Flag, Program } from '../programs/program.js'
import type { Problem } from '../rules/rule.js'
import { COMMENTS, type CommentStyle } from '../syntax/comments.js'
import type { Obstacle } from '../syntax/tree.js'
import type { Span } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'
import type { Search } from './searches.js'
import type { Variables } from './variables.js'

/**
 * How sure the checker is that an occurrence is a whole address.
 * - `known`: a known program reads exactly this text as an address.
 * - `likely`: it is the whole value of a setting or a flag, or a whole item of a list.
 * - `guess`: it was found inside other text, or may be completed later. Its edges are a guess.
 */
type Confidence = 'known' | 'likely' | 'guess'

/** An address or a node record in a file. */
export interface Occurrence {
  readonly value: Excerpt
  /** The parts of the value that are yet to be filled in. */
  readonly placeholders: readonly Span[]
  /** It is a node record (ENR), in a place that does not require a multiaddr. */
  readonly isRecord?: boolean
  readonly confidence: Confidence
  readonly use: Purpose
  readonly group: Group
  /** The characters that may be syntax here. A fix that writes or removes one of them is only suggested. */
  readonly reserved: string
  /** The file compares or removes this address, so a fault in it may be there on purpose. */
  readonly isSearchedFor?: boolean
  /** A fault that only the program's way of reading the value shows. The rules do not run if there is one. */
  readonly problem?: Problem | undefined
  /** A fault in how the address stands in its list. The rules still run. */
  readonly listProblem?: Problem | undefined
}

/** What an address is for, as far as that is known. */
export interface Purpose {
  readonly target?: Target | undefined
  readonly role?: Role | undefined
  readonly slot?: Flag
}

/** The addresses of one list share one `Group` object. */
export interface Group {
  /** The same object for all the lists of one program's config. */
  readonly config?: object
  /** The value of the key `ID` beside the list, which is how Kubo writes a peer. */
  readonly id?: Excerpt | undefined
  /** The list is in a template with conditions, so its addresses may never be in the output together. */
  readonly isConditional?: boolean | undefined
}

/** What the readers of one file share. */
export interface FileReading {
  readonly registry: Registry
  /** The options give the file's addresses a role. */
  readonly hasRole: boolean
  readonly variables: Variables
  /** The file with spaces in the place of its comments. Every guess about the text around an address reads this. */
  code(): string
  found(occurrence: Occurrence): void
  /** Records that a part of the file was not read as it is written, and why. */
  noted(obstacle: Obstacle): void
}

/** What applies to the occurrences in one part of a file. */
export interface SearchContext extends Pick<Occurrence, 'use' | 'group' | 'reserved'> {
  readonly reading: FileReading
  /** For an occurrence that is not in a known program's setting. */
  readonly confidence: 'likely' | 'guess'
  readonly comments: CommentStyle
  /** How many layers of syntax are around this part. */
  readonly depth: number
  /** The container that gets the arguments here. */
  readonly container?: Container | undefined
  /** Set where the file searches for this text, compares it or removes it. */
  readonly search?: Search | undefined
  /** This text is printed, so even a known program's argument in it may be prose, or unfinished. */
  readonly isPrinted?: boolean | undefined
  /** The offset in the file at which a value ends that is added to later. The argument that ends there is unfinished. */
  readonly openEnd?: number | undefined
}

/** A container whose image or entry point is a known program. */
export interface Container {
  readonly program: Program
  /** The subcommands in its entry point. Without an entry point, the arguments may start another program of the image. */
  readonly subcommands?: readonly string[] | undefined
  /** The flag that ends its entry point, and so takes the first argument. */
  readonly flag?: string | undefined
}

/** The outermost context. It sets every key, because V8 copies an object several times faster if the copy adds no key. */
export const contextOfFile = (reading: FileReading): SearchContext => ({
  reading,
  confidence: 'likely',
  comments: COMMENTS.common,
  depth: 0,
  use: {},
  group: {},
  reserved: '',
  container: undefined,
  search: undefined,
  isPrinted: false,
  openEnd: undefined,
})

export const inNewGroup = (scope: SearchContext): SearchContext => ({ ...scope, group: { ...scope.group } })
