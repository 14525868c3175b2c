// What the tests of the daemons' tables share. A row's cases are values that must work and values that cannot.
import { afterAll, expect, vi } from 'vitest'
import RECORDED from '../../fixtures/cases.json'
import { RSA } from '../../support/helpers.ts'
import { checkConfig } from '../../support/kit.ts'
import { startKubo } from './kubo.js'
import { serveNames } from './resolver.js'

export const TCP = '/ip4/127.0.0.1/tcp/PORT'
export const BY_NAME = '/dns4/node.test/tcp/PORT'
export const WITNESS_AT = '/ip4/127.0.0.1/tcp/4001'

/** A Kubo for the program under test to dial, or to be dialled by. It is also /dnsaddr/witness.test. */
export async function startWitness(settings) {
  const witness = await startKubo({ swarm: [WITNESS_AT], settings })
  const address = `${WITNESS_AT}/p2p/${witness.peerId}`
  const stopNames = await serveNames({
    'node.test': { A: ['127.0.0.1'] },
    '_dnsaddr.witness.test': { TXT: [`dnsaddr=${address}`] },
  })
  afterAll(() => Promise.all([witness.stop(), stopNames()]))
  return { ...witness, address }
}

export const connects = async (kubo, address) => (await kubo.ask('swarm/connect', address)).Message === undefined

export const isConnected = async (kubo, peerId) =>
  (await kubo.ask('swarm/peers')).Peers?.some(({ Peer }) => Peer === peerId) ?? false

// Below the ports that the kernel hands out, and above the last that fetch refuses, 10080.
let lastPort = 11_000

/** Puts a port of its own in the place of each PORT in a value, so that cases can run side by side. */
export function withPort(value) {
  const port = ++lastPort
  return { port, value: JSON.parse(JSON.stringify(value).replaceAll('PORT', port)) }
}

/** Slips that no program forgives in one address, unless it trims or splits. */
export const slipsOf = (address) => [address.replace(/\w+/, 'ipv4'), '127.0.0.1:PORT', ` ${address}`, `${address},`]

/** What an HTTP client or server in Go takes, as it reads nothing after the port. */
export const withOddLayers = (address) =>
  ['/http', `/p2p/${RSA}`, '/http/http', '/quic-v1', '/tcp/1'].map((layers) => address + layers)

/** `[name, verdict, value, row]` for each case of each row. */
export const casesOf = (rows) =>
  Object.entries(rows).flatMap(([name, row]) =>
    ['good', 'bad'].flatMap((verdict) => row[verdict].map((value) => [name, verdict, value, row])),
  )

/** `[verdict, source]` for the recorded files that match, with the witness in the place of each host to dial. */
export function recordedCases(filename, pattern = /^/) {
  const cases = RECORDED.filter(
    ({ kind, name, source }) => kind === 'program' && name === filename && pattern.test(source),
  )
  expect(cases).not.toEqual([])
  return cases.map(({ source, errors }) => [
    errors.length > 0 ? 'bad' : 'good',
    source.replace(/\/ip4\/192\.0\.2\.\d+\/tcp\/\d+/g, WITNESS_AT).replace(/\w+\.example\.com/g, 'witness.test'),
  ])
}

/** The keys of one section of a JSON config, by their paths. */
export const settingsIn = (source, section) =>
  Object.fromEntries(Object.entries(JSON.parse(source)[section]).map(([key, value]) => [`${section}.${key}`, value]))

export function expectEachRowRefereed(table, rows) {
  const refereed = Object.keys(rows).filter((name) => rows[name].good.length > 0 && rows[name].bad.length > 0)
  expect(refereed.sort()).toEqual(Object.keys(table).sort())
}

/** The checker has an error in this file if, and only if, the program does not work with it. */
export function expectAgreement({ verdict, filename, source, works }) {
  const errors = checkConfig(source, { filename }).findings.filter(({ severity }) => severity === 'error')
  const isGood = verdict === 'good'
  expect({ works, passes: errors.length === 0 }, errors[0]?.message).toEqual({ works: isGood, passes: isGood })
}

/** Whether a daemon starts. Only its own refusal is a no: any other failure is the test's. */
export const starts = (starting) =>
  starting.then(
    () => true,
    (error) => {
      if (/ended without printing/.test(error.message)) return false
      throw error
    },
  )

/** For what a daemon does in the background. A time-out fails the test: it is never taken for a no. */
export const eventually = (holds) => vi.waitUntil(holds, { timeout: 60_000, interval: 200 })

export const servesHttp = (port, path = '/') =>
  fetch(`http://127.0.0.1:${port}${path}`, { redirect: 'manual' }).then(
    (response) => response.arrayBuffer().then(() => true),
    () => false,
  )

export const shellLine = (words) => words.map((word) => (/^[\w/.=-]+$/.test(word) ? word : `'${word}'`)).join(' ')

export const wordsOf = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''))
