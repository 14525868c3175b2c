import type { MultiaddrError } from '../../errors.js'
import type { Registry } from '../../protocols/registry.js'
import type { Role, Settings, Target } from '../options.js'
import type { Slot } from '../programs/program.js'
import type { Edit, Segment, Span } from '../text/edits.js'
import type { WrittenComponent } from './parts.js'

/** An error means that the address cannot work. A warning means that it works only in some programs or networks. */
export type Severity = 'error' | 'warning'

/** One thing that is wrong with an address. */
export interface Problem {
  readonly rule: string
  /** The default is `error`. */
  readonly severity?: Severity
  readonly span: Span
  readonly message: string
  /** The smallest edits that fix this one problem. */
  readonly edits?: readonly Edit[] | undefined
  /** False if the edits are only a suggestion, which is shown but never written. */
  readonly safe?: boolean
  /** The registry with which the engine parses the text from now on. */
  readonly registry?: Registry
  /** For a conflict: where the other address is in the file. */
  readonly otherOffset?: number
}

/** Whether a problem or a finding is an error. */
export const isError = ({ severity }: Pick<Problem, 'severity'>): boolean => severity !== 'warning'

/** What a check returns. The engine adds the rule's id. */
export type RuleResult = Omit<Problem, 'rule'> | undefined

/**
 * A rule has one check for each state of an address that it applies to. For text that does not parse, only the first check
 * that finds a problem is reported. For an address that parses, every check runs.
 */
export interface Rule {
  readonly id: string
  /** One sentence, without its full stop. */
  readonly summary: string
  /** Any text, before it is parsed. */
  readonly written?: (draft: Draft) => RuleResult
  /** Text that the parser rejects, for any reason. */
  readonly refused?: (draft: Refused) => RuleResult
  /** Text with a segment that is not the name of a protocol. */
  readonly badName?: (draft: Refused) => RuleResult
  /** Text with a value that its protocol rejects. */
  readonly badValue?: (draft: Refused) => RuleResult
  /** An address that parses. */
  readonly parsed?: (draft: Parsed) => RuleResult
  /** An address that parses, when the implementation is known. */
  readonly withTarget?: (draft: WithTarget) => RuleResult
  /** An address that parses, when its purpose is known. */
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

/** The text of an address, after the fixes for the problems found so far. */
export interface Draft extends Settings {
  readonly text: string
  /** The known program's setting that holds the address. */
  readonly slot?: Slot | undefined
}

/** A draft that the parser rejects. */
export interface Refused extends Draft {
  readonly error: MultiaddrError
  /** The segment that the parser rejects. */
  readonly segment: Segment
  /** The component whose value is rejected, or else the component before the rejected segment. */
  readonly previous: WrittenComponent | undefined
}

/** A draft that parses. */
export interface Parsed extends Draft {
  readonly parts: readonly WrittenComponent[]
}

/** A parsed draft for a known implementation. */
export type WithTarget = Parsed & { readonly target: Target }

/** A parsed draft with a known purpose. */
export type WithRole = Parsed & { readonly role: Role }
