import { describe, expect, test } from 'vitest'
import { RULES } from '../../src/check/rules/all.js'
import { CERTHASH, ED25519, RSA } from '../support/helpers.js'
import { diagnose } from '../support/kit.js'
import { ruleRows } from '../support/rule-rows.js'
import { announced, fillerFor, halfRead, refused, working } from '../support/stack-examples.js'

const fill = fillerFor({
  peer: ED25519,
  far: RSA,
  webtransport: `/ip4/127.0.0.1/udp/4001/quic-v1/webtransport/certhash/${CERTHASH}`,
  webrtc: `/ip4/127.0.0.1/udp/4002/webrtc-direct/certhash/${CERTHASH}`,
  folder: '/run/node',
})

const findingsOn = (address, { role, target }) => diagnose(fill(address), { role, target })

describe('what an implementation rejects is reported, and passes once it is fixed', () => {
  test.for(refused)('$use in $target: $example', (row) => {
    const finding = findingsOn(row.example, row).find(({ rule }) => rule === row.rule)
    expect(finding?.severity).toBe(row.severity)
    expect(finding.fix === undefined).toBe(row.corrected !== undefined)
    expect(findingsOn(finding.fix ?? row.corrected, row)).toEqual([])
  })
})

describe('what works in an implementation is not an error', () => {
  test.for(working)('$use in $target: $example', (row) => {
    expect(findingsOn(row.example, row)).toMatchObject(row.rule ? [{ severity: 'warning', rule: row.rule }] : [])
  })
})

describe('what an implementation accepts silently, but cannot use, is reported', () => {
  test.for([...announced, ...halfRead])('$use in $target: $example', (row) => {
    expect(findingsOn(row.example, row)).toMatchObject([{ severity: row.severity, rule: row.rule }])
  })
})

describe('the implementations are run on an example', () => {
  const examples = [...refused, ...working, ...announced]

  // A rule for a file, which docs/rules.md lacks, is about one program and not its stack.
  const isForStacks = ({ id, withRole, withTarget }) =>
    (withRole || withTarget) && ruleRows.some(({ rule }) => rule === id)

  test.for(RULES.filter(isForStacks))('of the rule $id', ({ id }) => {
    expect(examples.map(({ rule }) => rule)).toContain(id)
  })

  test.for(ruleRows.filter(({ flags }) => flags))('of the $severity $rule with $flags in docs/rules.md', (row) => {
    const isReported = ({ rule, severity }) => rule === row.rule && severity === row.severity
    const isOfRow = ({ rule, role, target, example }) =>
      rule === row.rule &&
      (row.options.role ?? role) === role &&
      (row.options.target ?? target) === target &&
      findingsOn(example, row.options).some(isReported)
    const proofs = row.severity === 'error' ? [...refused, ...announced] : examples
    expect(proofs.some(isOfRow)).toBe(true)
  })
})
