import type { Role, Target } from '../options.js'

/** A key, flag or variable whose value a program reads as an address. `findInSlot` applies one to a value. */
export interface Slot {
  readonly role?: Role
  /** For a value that is more, or less, than a multiaddr. */
  readonly form?: Form
  /** What a key must hold, where the program does not take both. `pairs` is a list of lists of two. */
  readonly shape?: 'string' | 'list' | 'pairs'
  /** What stands between the addresses in one string, as a global pattern. The items of a list are not split. */
  readonly separator?: RegExp
  /** The program drops the white space around each address. */
  readonly trims?: boolean
  /** `unset`: an empty string stands for no address. `skipped`: so does an empty item among others. */
  readonly empty?: 'unset' | 'skipped'
  /** Words that are valid in the place of an address. */
  readonly keywords?: readonly string[]
  /** The program takes the peer ids of a dnsaddr from its records. */
  readonly resolvesDnsaddr?: boolean
  /** It uses the host and the TCP port alone, so layers after them that do not stack up are only a warning. */
  readonly stopsAtPort?: boolean
  /** The ids of rules that do not hold here. */
  readonly waives?: readonly string[]
  /** The ids of rules whose warning is an error here. */
  readonly refuses?: readonly string[]
  /** The name of the server that listens here. Two servers cannot have one TCP port. */
  readonly server?: string
  /** The addresses are those of the peer whose `ID` stands beside this key. */
  readonly belongsToId?: boolean
}

/** `locate/forms.ts` reads each of them. */
export type Form = 'allowlist' | 'api-info' | 'litep2p' | 'peer-id' | 'telemetry' | 'telemetry-and-verbosity'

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
  /** The names of its executables, if a flag or a subcommand counts only for them. */
  readonly commands?: readonly string[]
  /** Its container images, without registry or tag. */
  readonly images?: readonly string[]
  readonly file?: {
    recognises(outline: Outline): boolean
    readonly keysInAnyCase?: boolean
    /** By path. */
    readonly keys: Readonly<Record<string, Slot>>
    /** The subcommand that takes a path and a value, and writes them to the file. */
    readonly setter?: string
  }
  /** One dash or two make no difference, as in Go. */
  readonly flags?: Readonly<Record<string, Flag>>
  /** Those whose arguments are addresses. */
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
 * An empty variable is not passed over: it empties the key.
 */
export function asVariable({ shape, ...slot }: Slot): Slot {
  if (shape === 'string') return slot
  return shape === 'list' ? { ...slot, separator: COMMAS, empty: 'unset' } : { ...slot, separator: COMMAS }
}
