import { describe, expect, test } from 'vitest'
import { maskAddress } from '../../src/check/engine/secrets.js'
import { problemsInRecord } from '../../src/check/rules/records.js'
import { applyEdits } from '../../src/check/text/edits.js'
import { diagnose, multiaddrSchema } from '../support/kit.js'
import { makeRecord, recordBytes, wakuList } from '../support/records.js'

const ENDPOINT = { ip: '192.0.2.1', udp: 9000 }
const VALID = makeRecord(ENDPOINT)

describe('a valid record', () => {
  test.each([
    ['discovery only', ENDPOINT],
    ['a loopback address', { ip: '127.0.0.1', tcp: 9000 }],
    ['a private address', { ip6: 'fd00::1', udp6: 9000 }],
    ["only Waku's list", { multiaddrs: wakuList('/dns4/example.com/tcp/443/wss') }],
  ])('with %s has no problem, and is not masked', (_, entries) => {
    const text = makeRecord(entries)
    expect([problemsInRecord(text), maskAddress(text)]).toEqual([[], text])
  })

  test.each([
    [{}, 'record-no-endpoint', 'no IP address with a port'],
    [{ ip: '192.0.2.1', udp: 0 }, 'record-no-endpoint', 'no IP address with a port'],
    [{ ...ENDPOINT, tcp: Uint8Array.of(0, 80) }, 'record-bad-endpoint', '"tcp" has a leading zero'],
    [{ ip: Uint8Array.of(1, 2, 3), udp: 1 }, 'record-bad-endpoint record-no-endpoint', '"ip" has 3 bytes'],
    [{ ...ENDPOINT, ip6: 'fe80::1', tcp: 1 }, 'record-unreachable', 'fe80::1, a link-local address'],
    [{ ip: '169.254.0.1', udp: 1 }, 'record-unreachable', '169.254.0.1, a link-local address'],
    [{ ip: '0.0.0.0', ip6: '2001:db8::1', udp6: 1 }, 'record-unreachable', '0.0.0.0, which is only for listening'],
    [{ multiaddrs: wakuList('/ip6/::/tcp/1') }, 'record-unreachable', '::, which is only for listening'],
  ])('%j gets the warning %s', (entries, rules, message) => {
    const problems = problemsInRecord(makeRecord(entries))
    expect(problems).toMatchObject(rules.split(' ').map((rule) => ({ rule, severity: 'warning' })))
    expect(problems[0].message).toContain(message)
    expect(problems.filter(({ edits }) => edits)).toEqual([])
  })
})

describe('a record that go-ethereum refuses is an error', () => {
  test.each([
    ['cut off', VALID.slice(0, 100)],
    ['edited after signing', `${VALID.slice(0, -3)}AAA`],
    ['padded', `${VALID.slice(0, -3)}AAA=`],
  ])('one that is %s has no fix, and is not masked', (cause, text) => {
    expect(problemsInRecord(text)).toMatchObject([
      { rule: 'invalid-record', message: expect.stringContaining(cause), edits: undefined },
    ])
    expect(maskAddress(text)).toBe(text)
  })

  test.each([
    ['padding', `${VALID}==`],
    ['standard base64', `enr:${recordBytes(VALID).toString('base64')}`],
    ['a prefix in upper case', `ENR${VALID.slice(3)}`],
  ])('%s is fixed, because the signature then matches', (_, text) => {
    const [{ rule, edits }] = problemsInRecord(text)
    expect([rule, applyEdits(text, edits), maskAddress(text)]).toEqual(['invalid-record', VALID, text])
  })
})

test('where a multiaddr is required, a record is an error that points to inspect', () => {
  const message = expect.stringContaining('"multiaddr inspect"')
  expect(diagnose(VALID)).toMatchObject([{ severity: 'error', rule: 'other-notation', message }])
  expect(multiaddrSchema()['~standard'].validate(VALID).issues).toEqual([{ message }])
})
