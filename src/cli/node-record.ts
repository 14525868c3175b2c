// What `inspect` and `convert` do with an Ethereum node record.

import { type EnrReading, readEnr } from '../enr/record.js'
import { Fault } from '../errors.js'
import type { Multiaddr } from '../multiaddr.js'
import { toHex } from './hex.js'
import { fail, inform, print, printTable, toJson } from './terminal.js'

/** Prints the record's contents, or the reason why it is invalid. */
export function inspectRecord(input: string, asJson: boolean): void {
  const reading = readRecordOrExplain(input)
  if (!reading) return
  const { peerId, nodeId, sequence, addresses, discovery } = reading.record
  const entries = [...reading.record.entries].map(([key, value]) => [key, toHex(value)])
  if (asJson) {
    // A sequence number has 64 bits, which a JSON number cannot hold exactly.
    const record = { peerId, nodeId, sequence: `${sequence}`, addresses, discovery }
    print(toJson({ ...record, entries: Object.fromEntries(entries), malformed: reading.malformed }))
    return
  }
  printTable([
    ['peer id', peerId],
    ['node id', nodeId],
    ['sequence', `${sequence}`],
    ...labelled('addresses', addresses),
    ...labelled('discovery', discovery),
    ...reading.malformed.map(({ reason }) => ['malformed', reason]),
  ])
  print('')
  printTable([['key', 'value'], ...entries])
}

const labelled = (label: string, addresses: readonly Multiaddr[]): string[][] =>
  (addresses.length > 0 ? addresses : ['none']).map((address, i) => [i === 0 ? label : '', `${address}`])

/**
 * The libp2p addresses in a record. If there are none, this prints the reason and sets the exit status.
 * `line` is the line number, for input that is not an argument.
 */
export function addressesOfRecord(input: string, line?: number): readonly Multiaddr[] {
  const position = line === undefined ? '' : `line ${line}: `
  const reading = readRecordOrExplain(input, position)
  if (!reading) return []
  const { addresses, discovery } = reading.record
  for (const { reason } of reading.malformed) inform(`${position}skipped an endpoint of the node record: ${reason}`)
  if (addresses.length === 0) {
    const contents = discovery.length > 0 ? `only discovery endpoints (${discovery.join(', ')})` : 'no endpoint'
    fail(1)
    inform(`${position}the node record has ${contents}, so there is no libp2p address to convert`)
  }
  return addresses
}

/** Reads a record. If it is invalid, this prints `position` and the reason, and sets the exit status. */
export function readRecordOrExplain(input: string, position = ''): EnrReading | undefined {
  const reading = readEnr(input.trim())
  if (!(reading instanceof Fault)) return reading
  fail(1)
  inform(position + reading.reason)
  return undefined
}
