import type { MultiaddrError } from '../../errors.js'
import type { Registry } from '../../protocols/registry.js'
import type { Role, Settings, Target } from '../options.js'
import type { Slot } from '../programs/program.js'
import type { Edit, Segment, Span } from '../text/edits.js'
import type { WrittenComponent } from './parts.js'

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
export type RuleResult = Omit<Problem, 'rule'> | undefined

/**
 * A rule has a check for each state of an address that it speaks of. Of the checks for text, the first in the list
 * that finds something stands alone. The checks for an address that parses all run.
 */
export interface Rule {
  readonly id: string
  /** One sentence, without its full stop. */
  readonly summary: string
  /** Any text, before it is parsed. */
  readonly written?: (draft: Draft) => RuleResult
  /** Text that the parser refuses, for whatever reason. */
  readonly refused?: (draft: Refused) => RuleResult
  /** Text with a segment that names no protocol. */
  readonly badName?: (draft: Refused) => RuleResult
  /** Text with a value that its protocol refuses. */
  readonly badValue?: (draft: Refused) => RuleResult
  readonly parsed?: (draft: Parsed) => RuleResult
  readonly withTarget?: (draft: WithTarget) => RuleResult
  readonly withRole?: (draft: WithRole) => RuleResult
}

/** Rules by their stable ids. */
export type Rules = Record<string, Omit<Rule, 'id'>>

type AddressState = Exclude<keyof Rule, 'id' | 'summary'>

const ruleFor =
  <S extends AddressState>(state: S) =>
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
  readonly previous: WrittenComponent | undefined
}

export interface Parsed extends Draft {
  readonly parts: readonly WrittenComponent[]
}

export type WithTarget = Parsed & { readonly target: Target }

export type WithRole = Parsed & { readonly role: Role }
