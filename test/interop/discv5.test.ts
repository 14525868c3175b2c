// Needs: go-enr
import { expect, onTestFinished, test } from 'vitest'
import { parseEnr } from '../../src/enr/index.ts'
import { probe } from '../../src/probe/index.ts'
import { MAIN } from '../support/command.js'
import { makeRecord } from '../support/records.js'
import { executable, run, start } from './support/programs.js'

const OPTIONS = { scopes: ['loopback'] }

/** Starts go-ethereum's discv5 node. go-enr/listen.go describes the flags and the commands. */
async function startGoNode(...flags) {
  const { child, waitFor, stop } = start(executable('go-enr'), ['listen', ...flags])
  onTestFinished(stop)
  const [, record] = await waitFor(/^record (\S+)\n/m)
  async function ask(command, answer) {
    child.stdin.write(`${command}\n`)
    return (await waitFor(answer))[1]
  }
  return { record, ask, ...parseEnr(record) }
}

test.each([
  ['127.0.0.1', /^\/ip4\/127\.0\.0\.1\/udp\/\d+$/],
  ['::1', /^\/ip6\/::1\/udp\/\d+$/],
])('the probe verifies a node on %s, and is not added to its table', async (ip, endpoint) => {
  const { record, peerId, ask } = await startGoNode(`-ip=${ip}`)
  const result = await probe(record, OPTIONS)
  expect(result).toMatchObject({ status: 'verified', peerId, warnings: [] })
  expect(result.endpoints.map(({ address }) => `${address}`)).toEqual([expect.stringMatching(endpoint)])
  expect(await ask('table', /^table (\d+)\n/m)).toBe('0')
})

test.each([
  ['d5waku', ['-key=waku2']],
  ['ssvdv5', ['-key=ssv']],
  ['ssvdv5', []],
])('the probe verifies a node with the protocol id %s, given %j', async (protocolId, flags) => {
  const { record, peerId } = await startGoNode(`-protocol-id=${protocolId}`, ...flags)
  expect(await probe(record, OPTIONS)).toMatchObject({ status: 'verified', peerId })
})

test('a node with another key is unreachable', async () => {
  const { entries } = await startGoNode()
  const record = makeRecord({ ip: '127.0.0.1', udp: entries.get('udp') })
  expect(await probe(record, { ...OPTIONS, timeout: 2000 })).toMatchObject({ status: 'unreachable' })
})

test('the command warns when the node has a newer record with other endpoints', async () => {
  const { record, ask } = await startGoNode()
  await ask('tcp 9000', /^changed (\S+)\n/m)
  const { status, stdout } = await run(process.execPath, [MAIN, 'probe', '--json', record])
  expect(status).toBe(0)
  expect(JSON.parse(stdout).results).toMatchObject([
    { address: record, status: 'verified', warnings: [{ rule: 'stale-record' }] },
  ])
})
