import { dialectRules } from './dialects.js'
import { nameRules } from './names.js'
import { notationRules } from './notation.js'
import { pastingRules } from './pasting.js'
import { recordRules } from './records.js'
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
  recordRules,
].flatMap((rules) => Object.entries(rules).map(([id, rule]) => ({ id, ...rule })))

/** The lint rule with this bare id. */
export const ruleNamed = (id: string): Rule | undefined => RULES.find((rule) => rule.id === id)

/** The failures and warnings of `multiaddr probe`. They are suppressed in the same way as the lint rules. */
const PROBE_RULES = [
  'wrong-peer',
  'wrong-protocol',
  'bad-certificate',
  'unreachable',
  'unresolved',
  'partial',
  'certificate-expiring',
  'stale-record',
  'malformed',
  'nothing-probed',
]

/**
 * The names that suppress a rule: its bare id, and its id after `check/` or `probe/`. Both commands have a rule called
 * `unreachable`, so pass a rule of the probe with its prefix.
 */
export function namesOfRule(id: string): string[] {
  return id.startsWith('probe/') ? [id, id.slice('probe/'.length)] : [id, `check/${id}`]
}

const RULE_NAMES = new Set(
  [...RULES.map(({ id }) => id), ...PROBE_RULES.map((id) => `probe/${id}`)].flatMap(namesOfRule),
)

/** Whether a comment, the `ignore` option or the settings may use this name. */
export const isRuleId = (name: string): boolean => RULE_NAMES.has(name)
