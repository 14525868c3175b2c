import type { Registry } from '../../protocols/registry.js'
import type { Role, Target } from '../options.js'
import type { Flag, Program } from '../programs/program.js'
import type { Problem } from '../rules/rule.js'
import type { Obstacle } from '../syntax/tree.js'
import type { Span } from '../text/edits.js'
import type { Excerpt } from '../text/excerpt.js'

/**
 * How much is known of an occurrence.
 * - `known`: a known program reads exactly this as an address.
 * - `likely`: it is the whole of a setting, of a flag's value, or of an item of a list.
 * - `guess`: it was found inside something else, or may be completed later. Its edges are a guess.
 */
type Confidence = 'known' | 'likely' | 'guess'

/** Where a file has an address. */
export interface Occurrence {
  readonly value: Excerpt
  /** The parts of the value that are yet to be filled in. */
  readonly placeholders: readonly Span[]
  /** It is a node record (ENR), in a place that does not require a multiaddr. */
  readonly isRecord?: boolean
  readonly confidence: Confidence
  readonly use: Purpose
  readonly group: Group
  /** The characters that are syntax here, or may be. A fix that writes or removes one is only suggested. */
  readonly reserved: string
  /** What only the program's own way of reading shows. It stands for all that the rules would find. */
  readonly problem?: Problem | undefined
}

/** What an address is for, as far as that is known. */
export interface Purpose {
  readonly target?: Target | undefined
  readonly role?: Role | undefined
  readonly slot?: Flag
}

/** The addresses of one list share one of these. */
export interface Group {
  /** The same object for the lists of one program's config. */
  readonly config?: object
  /** The value of the key `ID` beside the list's own, as Kubo writes a peer. */
  readonly id?: Excerpt | undefined
  /** In a template with conditions, addresses that stand together may never be put out together. */
  readonly isConditional?: boolean | undefined
}

/** One reading of one file. */
export interface FileSearch {
  readonly file: string
  readonly registry: Registry
  found(occurrence: Occurrence): void
  /** Says that the file was not read as it stands, and why. */
  noted(obstacle: Obstacle): void
  /** Whether the file goes on to add to the variable or key of this name. */
  isCompleted(name: string): boolean
}

/** What holds for the occurrences in one part of a file. */
export interface SearchContext extends Pick<Occurrence, 'use' | 'group' | 'reserved'> {
  readonly search: FileSearch
  /** Of an occurrence that is in no slot. What is inside text is text too. */
  readonly confidence: 'likely' | 'guess'
  /** How many layers of syntax are around it. */
  readonly depth: number
  /** The container that gets the arguments here. */
  readonly container?: Container | undefined
  /** It is printed. Even a known program's argument may then be prose, or unfinished. */
  readonly isPrinted?: boolean | undefined
  /** Where in the file a value ends that is added to later. The argument that ends there is unfinished. */
  readonly openEnd?: number | undefined
}

export interface Container {
  readonly program: Program
  /** Those of its entry point. Without one, arguments may start with another program of the same image. */
  readonly subcommands?: readonly string[] | undefined
  /** The flag that ends its entry point, and so takes the first argument. */
  readonly flag?: string | undefined
}

export const inNewGroup = (scope: SearchContext): SearchContext => ({ ...scope, group: { ...scope.group } })
