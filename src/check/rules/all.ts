import { dialectRules } from './dialects.js'
import { nameRules } from './names.js'
import { notationRules } from './notation.js'
import { pastingRules } from './pasting.js'
import { roleRules } from './roles.js'
import type { Rule, Rules } from './rule.js'
import { stackingRules } from './stacking.js'
import { valueRules } from './values.js'

// What no rule explains is reported under the code of the parser's error.
const parserRules: Rules = {
  'invalid-input': { summary: 'The text is not a multiaddr' },
  'missing-value': { summary: 'A protocol lacks its value' },
  'invalid-value': { summary: 'A value is not one that its protocol takes' },
  'too-large': { summary: 'The address is too large' },
}

// These need more than the address: vendor.ts, engine/lists.ts and locate/forms.ts have their checks.
const fileRules: Rules = {
  'vendor-protocol': { summary: "A name is not that of a standard protocol, but may be the program's own" },
  'conflicting-peer-ids': { summary: 'One endpoint is listed under two peer ids' },
  'port-conflict': { summary: 'Two servers listen on one TCP port' },
  'peering-id': { summary: "A peer's ID is malformed, or differs from that of its addresses" },
  'telemetry-url': { summary: 'A telemetry URL is not one that Substrate takes' },
  'api-info': { summary: 'A Lotus token lacks the colon before its address' },
}

/** Every rule, in the order in which they are tried. */
export const RULES: readonly Rule[] = [
  dialectRules,
  pastingRules,
  notationRules,
  nameRules,
  valueRules,
  stackingRules,
  roleRules,
  parserRules,
  fileRules,
].flatMap((rules) => Object.entries(rules).map(([id, rule]) => ({ id, ...rule })))

export const ruleNamed = (id: string): Rule | undefined => RULES.find((rule) => rule.id === id)

/** What `multiaddr probe` fails on, and no rule is named. A comment or the settings may accept these too. */
const PROBE_FAILURES = ['wrong-peer', 'wrong-protocol', 'bad-certificate', 'unresolved']

export const isRuleId = (id: string): boolean => ruleNamed(id) !== undefined || PROBE_FAILURES.includes(id)
