// Helpers for checking the checker's tables against the real Kubo and ipfs-cluster. For each row of a table, a test
// lists `good` values, which must work, and `bad` values, which must not.
import { afterAll, expect, vi } from 'vitest'
import RECORDED from '../../fixtures/cases.json'
import { RSA } from '../../support/helpers.ts'
import { checkConfig } from '../../support/kit.ts'
import { startKubo } from './kubo.js'
import { serveNames } from './resolver.js'

export const TCP = '/ip4/127.0.0.1/tcp/PORT'
export const BY_NAME = '/dns4/node.test/tcp/PORT'
export const REMOTE_AT = '/ip4/127.0.0.1/tcp/4001'

/** The remote node: a Kubo that dials the program under test, or is dialled by it. Its name is /dnsaddr/remote.test. */
export async function startRemote(settings) {
  const remote = await startKubo({ swarm: [REMOTE_AT], settings })
  const address = `${REMOTE_AT}/p2p/${remote.peerId}`
  const stopNames = await serveNames({
    'node.test': { A: ['127.0.0.1'] },
    '_dnsaddr.remote.test': { TXT: [`dnsaddr=${address}`] },
  })
  afterAll(() => Promise.all([remote.stop(), stopNames()]))
  return { ...remote, address }
}

export const connects = async (kubo, address) => (await kubo.ask('swarm/connect', address)).Message === undefined

export const isConnected = async (kubo, peerId) =>
  (await kubo.ask('swarm/peers')).Peers?.some(({ Peer }) => Peer === peerId) ?? false

// Below the kernel's ephemeral ports, and above 10080, the highest port that fetch blocks.
let lastPort = 11_000

/** Replaces each PORT in a value with a port that no other case uses, so that cases can run concurrently. */
export function withPort(value) {
  const port = ++lastPort
  return { port, value: JSON.parse(JSON.stringify(value).replaceAll('PORT', port)) }
}

/** Typos that every program refuses in an address, unless it trims spaces or splits at commas. */
export const typosOf = (address) => [address.replace(/\w+/, 'ipv4'), '127.0.0.1:PORT', ` ${address}`, `${address},`]

/** Addresses that an HTTP client or server in Go accepts, because it ignores everything after the port. */
export const withIgnoredLayers = (address) =>
  ['/http', `/p2p/${RSA}`, '/http/http', '/quic-v1', '/tcp/1'].map((layers) => address + layers)

/** `[name, verdict, value, row]` for each case of each row. */
export const casesOf = (rows) =>
  Object.entries(rows).flatMap(([name, row]) =>
    ['good', 'bad'].flatMap((verdict) => row[verdict].map((value) => [name, verdict, value, row])),
  )

/** `[verdict, source]` for the matching files in fixtures/cases.json. Each host to dial becomes the remote node. */
export function recordedCases(filename, pattern = /^/) {
  const cases = RECORDED.filter(
    ({ kind, name, source }) => kind === 'program' && name === filename && pattern.test(source),
  )
  expect(cases).not.toEqual([])
  return cases.map(({ source, errors }) => [
    errors.length > 0 ? 'bad' : 'good',
    source.replace(/\/ip4\/192\.0\.2\.\d+\/tcp\/\d+/g, REMOTE_AT).replace(/\w+\.example\.com/g, 'remote.test'),
  ])
}

/** The keys of one section of a JSON config, by their paths. */
export const settingsIn = (source, section) =>
  Object.fromEntries(Object.entries(JSON.parse(source)[section]).map(([key, value]) => [`${section}.${key}`, value]))

export function expectCasesForEachRow(table, rows) {
  const covered = Object.keys(rows).filter((name) => rows[name].good.length > 0 && rows[name].bad.length > 0)
  expect(covered.sort()).toEqual(Object.keys(table).sort())
}

/** Expects the checker to report an error in this file if, and only if, the program does not work with it. */
export function expectAgreement({ verdict, filename, source, works }) {
  const errors = checkConfig(source, { filename }).findings.filter(({ severity }) => severity === 'error')
  const isGood = verdict === 'good'
  expect({ works, passes: errors.length === 0 }, errors[0]?.message).toEqual({ works: isGood, passes: isGood })
}

/** Whether a daemon starts. It gives false only if the daemon exits. Any other failure fails the test. */
export const starts = (starting) =>
  starting.then(
    () => true,
    (error) => {
      if (/ended without printing/.test(error.message)) return false
      throw error
    },
  )

/** Waits for something that a daemon does in the background. A timeout fails the test instead of giving false. */
export const eventually = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 200 })

export const servesHttp = (port, path = '/') =>
  fetch(`http://127.0.0.1:${port}${path}`, { redirect: 'manual' }).then(
    (response) => response.arrayBuffer().then(() => true),
    () => false,
  )

export const shellLine = (words) => words.map((word) => (/^[\w/.=-]+$/.test(word) ? word : `'${word}'`)).join(' ')

export const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
