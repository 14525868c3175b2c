import { ENR } from '@chainsafe/enr'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseEnr } from '../../src/enr/index.ts'
import { attempt } from '../../src/errors.ts'
import { errorOf } from '../support/helpers.ts'
import { mutatedRecord, recordFields, withFlippedBit } from '../support/record-arbitraries.js'
import { makeRecord } from '../support/records.js'

// Each run signs and verifies, which takes some milliseconds.
const FEWER_RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 6) }

test('a valid record has the ids that @chainsafe/enr reads, and the ports that were written', () => {
  const property = fc.property(recordFields, ([entries, options]) => {
    const text = makeRecord(entries, options)
    const [record, reference] = [parseEnr(text), ENR.decodeTxt(text)]
    expect(record).toMatchObject({
      peerId: `${reference.peerId}`,
      nodeId: reference.nodeId,
      sequence: options.sequence,
    })
    const ports = [entries.ip && entries.udp, entries.ip6 && (entries.udp6 ?? entries.udp)].filter(Boolean)
    expect(record.discovery.map((address) => Number(`${address}`.split('/').at(-1)))).toEqual(ports)
  })
  fc.assert(property, FEWER_RUNS)
})

test('a record with any one bit changed is refused', () => {
  const property = fc.property(withFlippedBit, (text) => {
    expect(errorOf(() => parseEnr(text)).message).toMatch(/^the node record /)
  })
  fc.assert(property, FEWER_RUNS)
})

test('a mutated record gets a printable MultiaddrError, or has only addresses of its own peer', () => {
  const property = fc.property(mutatedRecord, (text) => {
    const record = attempt(() => parseEnr(text))
    if (record) expect(record.addresses.filter(({ peerId }) => peerId !== record.peerId)).toEqual([])
    else errorOf(() => parseEnr(text))
  })
  fc.assert(property)
})
