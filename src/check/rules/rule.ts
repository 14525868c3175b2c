import type { MultiaddrError } from '../../errors.js'
import type { ProtocolClass } from '../../protocols/contract.js'
import type { Registry } from '../../protocols/registry.js'
import type { Role, Settings, Target } from '../options.js'
import type { Slot } from '../programs/program.js'
import type { Edit, Segment, Span } from '../text/edits.js'

export type Severity = 'error' | 'warning'

/** One thing that is wrong with an address. */
export interface Problem {
  readonly rule: string
  /** An error unless it says otherwise. */
  readonly severity?: Severity
  readonly span: Span
  readonly message: string
  /** They mend this one problem, and touch no more of the text than they must. */
  readonly edits?: readonly Edit[] | undefined
  /** False if the edits are a guess, which is shown but never written. */
  readonly safe?: boolean
  /** The registry to read the text in from now on. */
  readonly registry?: Registry
  /** For a conflict: where the other address is in the file. */
  readonly otherOffset?: number
}

export const isError = ({ severity }: Pick<Problem, 'severity'>): boolean => severity !== 'warning'

/** What a check gives. The engine adds the rule's id. */
export type Found = Omit<Problem, 'rule'> | undefined

/**
 * A rule has a check for each state of an address that it speaks of. Of the checks for text, the first in the list
 * that finds something stands alone. The checks for an address that parses all run.
 */
export interface Rule {
  readonly id: string
  /** One sentence, without its full stop. */
  readonly summary: string
  /** Any text, before it is parsed. */
  readonly written?: (draft: Draft) => Found
  /** Text that the parser refuses, for whatever reason. */
  readonly refused?: (draft: Refused) => Found
  /** Text with a segment that names no protocol. */
  readonly badName?: (draft: Refused) => Found
  /** Text with a value that its protocol refuses. */
  readonly badValue?: (draft: Refused) => Found
  readonly parsed?: (draft: Parsed) => Found
  readonly withTarget?: (draft: WithTarget) => Found
  readonly withRole?: (draft: WithRole) => Found
}

/** Rules by their stable ids. */
export type Rules = Record<string, Omit<Rule, 'id'>>

type State = Exclude<keyof Rule, 'id' | 'summary'>

const ruleFor =
  <S extends State>(state: S) =>
  (summary: string, check: Rule[S]): Rules[string] => ({ summary, [state]: check })

/** Makes a rule that has one check: `when.parsed(summary, check)`. */
export const when = {
  written: ruleFor('written'),
  refused: ruleFor('refused'),
  badName: ruleFor('badName'),
  badValue: ruleFor('badValue'),
  parsed: ruleFor('parsed'),
  withTarget: ruleFor('withTarget'),
  withRole: ruleFor('withRole'),
}

/** An address, with the problems mended that were found so far. */
export interface Draft extends Settings {
  readonly text: string
  /** The row of a program's table that it stands in. */
  readonly slot?: Slot | undefined
}

export interface Refused extends Draft {
  readonly error: MultiaddrError
  /** The segment at fault. */
  readonly segment: Segment
  /** The component whose value is at fault, or else the one before the fault. */
  readonly previous: Part | undefined
}

export interface Parsed extends Draft {
  readonly parts: readonly Part[]
}

export type WithTarget = Parsed & { readonly target: Target }

export type WithRole = Parsed & { readonly role: Role }

/** A component as it was written. Its span starts at its slash. */
export interface Part extends Span {
  /** The protocol's own name, also where an alias was written. */
  readonly name: string
  readonly label: Segment
  /** Empty for a protocol without a value. */
  readonly value: Segment
}

/** From `start` up to the next slash. */
export function segmentAt(text: string, start: number): Segment {
  const slash = text.indexOf('/', start)
  const end = slash < 0 ? Math.max(start, text.length) : slash
  return { start, end, text: text.slice(start, end) }
}

/** The text between each two slashes, and before the first and after the last. */
export function* segmentsOf(text: string): Generator<Segment> {
  let start = 0
  while (start <= text.length) {
    const segment = segmentAt(text, start)
    yield segment
    start = segment.end + 1
  }
}

/** The components that start before `limit`, in text that parses that far. */
export function partsOf(text: string, registry: Registry, limit = text.length): Part[] {
  const parts: Part[] = []
  let start = 0
  while (start + 1 < limit) {
    const label = segmentAt(text, start + 1)
    const protocol = registry.get(label.text)
    const value = valueAfter(text, label, protocol)
    // An empty segment names no protocol, and the parser passes over it too.
    if (protocol) parts.push({ name: protocol.prefix, label, value, start, end: value.end })
    start = value.end
  }
  return parts
}

function valueAfter(text: string, label: Segment, protocol: ProtocolClass | undefined): Segment {
  if (!protocol || protocol.size === 0) return { start: label.end, end: label.end, text: '' }
  const start = label.end + 1
  return protocol.takesRest ? { start, end: text.length, text: text.slice(start) } : segmentAt(text, start)
}

/** The first component that has one of these names. */
export function partNamed(parts: readonly Part[], ...names: string[]): Part | undefined {
  return parts.find(({ name }) => names.includes(name))
}

/** The first two neighbours whose names are in these lists. */
export function neighbours(
  parts: readonly Part[],
  before: readonly string[],
  after: readonly string[],
): [Part, Part] | undefined {
  let previous: Part | undefined
  for (const part of parts) {
    if (previous && before.includes(previous.name) && after.includes(part.name)) return [previous, part]
    previous = part
  }
  return undefined
}
