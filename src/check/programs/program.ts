import type { Role, Target } from '../options.js'

/** A key, flag or variable whose value a program reads as an address. `findInSlot` applies one to a value. */
export interface Slot {
  readonly role?: Role
  /** For a value that is not just a multiaddr. */
  readonly form?: Form
  /** What a key must hold, if the program does not accept both a string and a list. `pairs` is a list of pairs. */
  readonly shape?: 'string' | 'list' | 'pairs'
  /** A global pattern for the separator between the addresses in one string. The items of a list are not split. */
  readonly separator?: RegExp
  /** The program drops the white space around each address. */
  readonly trims?: boolean
  /** `unset`: an empty string means no address. `skipped`: the program also skips an empty item among others. */
  readonly empty?: 'unset' | 'skipped'
  /** Words that are valid in the place of an address. */
  readonly keywords?: readonly string[]
  /** The program takes the peer ids of a dnsaddr from its records. */
  readonly resolvesDnsaddr?: boolean
  /** The program uses only the host and the TCP port, so impossible layers after them are only a warning. */
  readonly stopsAtPort?: boolean
  /** The ids of rules that do not apply here. */
  readonly waives?: readonly string[]
  /** The ids of rules whose warning is an error here. */
  readonly refuses?: readonly string[]
  /** The name of the server that listens here. Two servers cannot have one TCP port. */
  readonly server?: string
  /** The addresses are those of the peer whose `ID` stands beside this key. */
  readonly belongsToId?: boolean
}

/** The kinds of value that are not just a multiaddr. `locate/forms.ts` reads each of them. */
export type Form = 'allowlist' | 'api-info' | 'litep2p' | 'peer-id' | 'telemetry' | 'telemetry-and-verbosity'

export interface Flag extends Slot {
  /**
   * What the flag means in a command that does not name the program. `own`: no other program has this flag, so it
   * means the same. `shared`: it gives its role to values that look like multiaddrs. Absent: it means nothing there.
   */
  readonly reach?: 'own' | 'shared'
  /** The flag takes every word up to the next flag. */
  readonly takesMany?: boolean
}

/** The facts by which a config file is recognised. A path such as `Peering.Peers.ID` names only keys, not arrays. */
export interface Outline {
  /** The file's name, without its folders. */
  readonly filename: string
  readonly topKeys: readonly string[]
  has(path: string): boolean
  hasInAnyCase(path: string): boolean
  valuesAt(path: string): string[]
}

/** Where a program takes addresses. Every name is exact: nothing is guessed from how a name looks. */
export interface Program {
  readonly target: Target
  /** The names of its executables, if a flag or a subcommand counts only for them. */
  readonly commands?: readonly string[]
  /** Its container images, without registry or tag. */
  readonly images?: readonly string[]
  readonly file?: {
    recognises(outline: Outline): boolean
    readonly keysInAnyCase?: boolean
    /** The settings by their paths. */
    readonly keys: Readonly<Record<string, Slot>>
    /** The subcommand that takes a path and a value, and writes them to the file. */
    readonly setter?: string
  }
  /** As in Go, each flag may be written with one dash or with two. */
  readonly flags?: Readonly<Record<string, Flag>>
  /** The subcommands whose arguments are addresses. */
  readonly subcommands?: Readonly<Record<string, Slot>>
  readonly variables?: Readonly<Record<string, Slot>>
}

export const COMMAS = /,/g

// Go's HTTP clients and servers go through go-multiaddr's net package, which takes any name and stops at the port.
export const HTTP_CLIENT: Slot = { stopsAtPort: true }
export const HTTP_SERVER: Slot = {
  ...HTTP_CLIENT,
  role: 'listen',
  waives: ['listen-suffix', 'listen-on-name', 'no-transport'],
}

/**
 * The variable that sets a key through Go's envconfig, which splits a list at commas and trims nothing.
 * An empty variable is not ignored: it empties the key.
 */
export function asVariable({ shape, ...slot }: Slot): Slot {
  if (shape === 'string') return slot
  return shape === 'list' ? { ...slot, separator: COMMAS, empty: 'unset' } : { ...slot, separator: COMMAS }
}
