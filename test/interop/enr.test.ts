// Needs: go-enr
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { encodeUtf8 } from '../../src/encodings/utf8.ts'
import { readEnr } from '../../src/enr/record.ts'
import { multiaddr } from '../../src/index.ts'
import { toHex, vectors } from '../support/helpers.ts'
import { mutatedRecord, validRecord } from '../support/record-arbitraries.js'
import { executable, run } from './support/programs.js'

const VALID_COUNT = 2000
const MUTATED_COUNT = 8000

/** The result of go-ethereum's `enode.Parse` for each text: see go-enr/parse.go. */
async function parseWithGo(texts) {
  const input = texts.map((text) => `${Buffer.from(text).toString('hex')}\n`).join('')
  const { status, stdout, stderr } = await run(executable('go-enr'), ['parse'], { input })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  const results = stdout.trimEnd().split('\n')
  expect(results).toHaveLength(texts.length)
  return results.map((line) => JSON.parse(line))
}

/** The endpoints that EIP-778 gives for the IP addresses and ports that go-ethereum loaded. */
function endpointsOf({ ip, ip6, tcp, udp, quic, tcp6 = tcp, udp6 = udp, quic6 } = {}) {
  const endpoint = (protocol, host, port, path) =>
    host && port ? [`${multiaddr(`/${protocol}/${host}/${path}`)}`] : []
  return {
    addresses: [
      ...endpoint('ip4', ip, tcp, `tcp/${tcp}`),
      ...endpoint('ip4', ip, quic, `udp/${quic}/quic-v1`),
      ...endpoint('ip6', ip6, tcp6, `tcp/${tcp6}`),
      ...endpoint('ip6', ip6, quic6, `udp/${quic6}/quic-v1`),
    ],
    discovery: [...endpoint('ip4', ip, udp, `udp/${udp}`), ...endpoint('ip6', ip6, udp6, `udp/${udp6}`)],
  }
}

test('go-ethereum agrees with the vectors', async () => {
  const cases = vectors('enr')
  const results = await parseWithGo(cases.map(({ input }) => input))
  const outcome = ({ refused, nodeId, sequence }) => (refused ? 'refused' : { nodeId, sequence })
  expect(results.map(outcome)).toEqual(cases.map(outcome))
})

describe('on 10,000 valid and mutated records', () => {
  let cases
  let accepted

  beforeAll(async () => {
    const texts = [...fc.sample(validRecord, VALID_COUNT), ...fc.sample(mutatedRecord, MUTATED_COUNT)]
    const results = await parseWithGo(texts)
    cases = texts.map((text, i) => ({ text, ours: readEnr(text), theirs: results[i] }))
    accepted = cases.filter(({ ours }) => ours.record)
  })

  test('we accept exactly what go-ethereum accepts', () => {
    const differences = cases.filter(({ ours, theirs }) => !ours.record !== 'refused' in theirs)
    expect(differences.slice(0, 10).map(({ text, ours, theirs }) => [text, ours.reason ?? theirs.refused])).toEqual([])
    // Many mutations must end on each side, or the comparison shows little.
    expect(accepted.length - VALID_COUNT).toBeGreaterThan(MUTATED_COUNT / 5)
    expect(cases.length - accepted.length).toBeGreaterThan(MUTATED_COUNT / 5)
  })

  test('we read the same node id, sequence number and entries', () => {
    const keyInHex = (key) => Buffer.from(encodeUtf8(key), 'latin1').toString('hex')
    for (const { text, ours, theirs } of accepted) {
      const { nodeId, sequence, entries } = ours.record
      const pairs = [...entries].map(([key, value]) => [keyInHex(key), toHex(value)])
      expect(theirs, text).toMatchObject({ nodeId, sequence: `${sequence}`, entries: pairs })
    }
  })

  test('we give the endpoints that it loads, and call the others malformed', () => {
    for (const { text, ours, theirs } of accepted) {
      const { record, malformed } = ours
      const { addresses, discovery } = endpointsOf(theirs.endpoint)
      // go-ethereum does not know Waku's list, whose addresses come last.
      const ourAddresses = record.addresses.slice(0, record.entries.has('multiaddrs') ? addresses.length : undefined)
      expect(ourAddresses.map(String), text).toEqual(addresses.map((address) => `${address}/p2p/${record.peerId}`))
      expect(record.discovery.map(String), text).toEqual(discovery)

      const unloadable = Object.keys(theirs.endpoint ?? {}).filter((key) => theirs.endpoint[key] === null)
      const reported = malformed.map(({ key }) => key).filter((key) => key !== 'multiaddrs')
      expect(reported.sort(), text).toEqual(unloadable.sort())
    }
  })
})
