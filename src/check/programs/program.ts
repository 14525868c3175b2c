import type { Finding } from '../diagnose.js'
import type { Role, Target } from '../options.js'
import type { Span } from '../rule.js'

/** A key, flag or variable whose value a program reads as an address. */
export interface Slot {
  readonly role?: Role
  /** Values that are valid here without being addresses. */
  readonly alsoValid?: RegExp
  /** For a value that is more, or less, than an address in that role. Undefined if there is nothing to check. */
  read?(value: string): Reading | undefined
  /** The ids of rules that go with the role, but do not hold here. */
  readonly waives?: readonly string[]
  /** For a list in one string: a global pattern of what stands between its items. */
  readonly separator?: RegExp
  /** The program stops if the list has one endpoint under two peer ids. */
  readonly refusesTwoIds?: boolean
  /** The name of the server that listens here. Two servers cannot have one TCP port. */
  readonly server?: string
  /** The addresses are those of the peer whose `ID` stands beside this key. */
  readonly belongsToId?: boolean
}

export interface Reading {
  /** The part of the value that is the address, if not all of it. No other part is ever shown. */
  readonly span?: Span
  /** In the place of the slot's. */
  readonly role?: Role
  /** What only this program minds. Its span is within the address. */
  readonly fault?: Finding
}

export interface Flag extends Slot {
  /**
   * What the flag says in a command that does not name the program. `own`: as much as in one that does.
   * `shared`: its role, for values that look like multiaddrs. Without this: nothing.
   */
  readonly reach?: 'own' | 'shared'
  /** It takes every word up to the next flag. */
  readonly takesMany?: boolean
}

/** What there is to tell a config file by. A path is keys with dots between them, to which arrays add nothing. */
export interface Outline {
  /** Without its folders. */
  readonly filename: string
  readonly topKeys: readonly string[]
  has(path: string): boolean
  hasInAnyCase(path: string): boolean
  valuesAt(path: string): string[]
}

/** Where a program takes addresses. Every name is exact: nothing is guessed from how a name looks. */
export interface Program {
  readonly target: Target
  /** The names of its executables. */
  readonly commands: readonly string[]
  /** Its container images, without registry or tag. */
  readonly images: readonly string[]
  readonly file?: {
    recognises(outline: Outline): boolean
    readonly keysInAnyCase?: boolean
    /** By path. */
    readonly keys: Readonly<Record<string, Slot>>
    /** The subcommand that takes a path and a value, and writes them to the file. */
    readonly setter?: string
  }
  readonly flags?: Readonly<Record<string, Flag>>
  /** Those whose arguments are addresses. */
  readonly subcommands?: Readonly<Record<string, Slot>>
  readonly variables?: Readonly<Record<string, Slot>>
}

export const COMMAS = /,/g

/** A bootstrap address, for a program that takes the peer ids of a dnsaddr from its records. */
export const BOOTSTRAP_OR_DNSADDR: Slot = {
  role: 'bootstrap',
  read: (value) => (value.startsWith('/dnsaddr/') ? { role: 'announce' } : {}),
}
