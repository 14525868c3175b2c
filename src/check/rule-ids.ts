import type { MultiaddrErrorCode } from '../errors.js'
import { hostRules } from './rules/hosts.js'
import { nameRules } from './rules/names.js'
import { notationRules } from './rules/notation.js'
import { pastingRules } from './rules/pasting.js'
import { reachRules } from './rules/reach.js'
import { roleRules } from './rules/roles.js'
import { stackingRules } from './rules/stacking.js'
import { syntaxRules } from './rules/syntax.js'
import { targetRules } from './rules/targets.js'
import { valueRules } from './rules/values.js'

const TABLES = [
  pastingRules,
  notationRules,
  syntaxRules,
  nameRules,
  valueRules,
  targetRules,
  hostRules,
  stackingRules,
  roleRules,
  reachRules,
]

// What no rule explains is reported under the code of the parser's error.
const PARSER_CODES: MultiaddrErrorCode[] = [
  'invalid-input',
  'unknown-protocol',
  'missing-value',
  'invalid-value',
  'too-large',
]

/** Every id that a finding about one address can have. */
export const ADDRESS_RULE_IDS: ReadonlySet<string> = new Set([...TABLES.flatMap(Object.keys), ...PARSER_CODES])
