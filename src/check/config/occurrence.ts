import type { Finding } from '../diagnose.js'
import type { Role, Target } from '../options.js'
import type { Slot } from '../programs/program.js'
import type { Excerpt } from '../readers/excerpt.js'

/** An address in a file, with all that its place says about it. */
export interface Occurrence {
  readonly address: Excerpt
  /** The same object for the addresses of one list. */
  readonly list: object
  /** The same object for the addresses of one program's config. */
  readonly config?: object | undefined
  /** In a template with conditions, where addresses that stand together may never be put out together. */
  readonly isConditional?: boolean | undefined
  /** The scanner found it outside quotes, so what the syntax allows there is not known. */
  readonly isUnparsed?: boolean | undefined
  readonly target?: Target | undefined
  readonly role?: Role | undefined
  readonly slot?: Slot | undefined
  /** What the program's table found. */
  readonly fault?: Finding | undefined
  /** The value of the key `ID` beside the address's own. */
  readonly peerId?: Excerpt | undefined
}
