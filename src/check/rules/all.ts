import { dialectRules } from './dialects.js'
import { nameRules } from './names.js'
import { notationRules } from './notation.js'
import { pastingRules } from './pasting.js'
import { recordRules } from './records.js'
import { roleRules } from './roles.js'
import type { Rule, Rules } from './rule.js'
import { stackingRules } from './stacking.js'
import { transportRules } from './transports.js'
import { valueRules } from './values.js'

// A parse error that no rule explains is reported under the error's code.
const parserRules: Rules = {
  'invalid-input': { summary: 'The text is not a multiaddr' },
  'missing-value': { summary: 'A protocol has no value' },
  'invalid-value': { summary: 'A value is not valid for its protocol' },
  'too-large': { summary: 'The address is too large' },
}

// These rules need the file around the address. Their checks are in vendor.ts, engine/lists.ts and locate/forms.ts.
const fileRules: Rules = {
  'vendor-protocol': { summary: "A protocol is not standard, but may be the program's own" },
  'conflicting-peer-ids': { summary: 'One endpoint is listed under two peer ids' },
  'port-conflict': { summary: 'Two servers listen on one TCP port' },
  'peering-id': { summary: "A peer's ID is malformed, or differs from the id in its addresses" },
  'telemetry-url': { summary: 'Substrate does not accept the telemetry URL' },
  'api-info': { summary: 'A Lotus token has no colon before its address' },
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
  transportRules,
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
