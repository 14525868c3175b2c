// Needs: ipfs-cluster, kubo
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { parseEnv } from 'node:util'
import { describe, expect, test, vi } from 'vitest'
import { ipfsCluster as table } from '../../src/check/programs/ipfs-cluster.ts'
import { RSA } from '../support/helpers.ts'
import {
  BY_NAME,
  casesOf,
  connects,
  eventually,
  expectAgreement,
  expectCasesForEachRow,
  isConnected,
  REMOTE_AT,
  recordedCases,
  servesHttp,
  settingsIn,
  shellLine,
  startRemote,
  starts,
  TCP,
  typosOf,
  withIgnoredLayers,
  withPort,
  wordsOf,
} from './support/daemon-cases.js'
import { newCluster } from './support/ipfs-cluster.js'

// A peer spends most of its start waiting.
vi.setConfig({ maxConcurrency: 16 })

// The remote node is also the IPFS daemon of every cluster peer.
const IPFS = '/ip4/127.0.0.1/tcp/5001'
const remote = await startRemote({ 'Addresses.API': IPFS })
const REMOTE = remote.address
const DEAD_PEER = `/ip4/127.0.0.1/tcp/1/p2p/${RSA}`

const announced = async (cluster) =>
  ((await cluster.ask('/id')).addresses ?? []).filter((each) => !each.startsWith('/p2p/'))

async function isReached(cluster) {
  const [address] = await announced(cluster)
  return address !== undefined && connects(remote, address)
}

const hasDialled = (cluster) => isConnected(remote, cluster.identity().id)

const HTTP_SERVER = {
  address: TCP,
  other: '/ip6/::1/tcp/PORT',
  good: [...withIgnoredLayers(TCP), '/dns/node.test/tcp/PORT'],
  bad: ['/ip4/127.0.0.1/udp/PORT'],
  works: (_, port) => servesHttp(port),
}

const libp2pApi = (name) => ({
  address: TCP,
  other: `${TCP}/ws`,
  bad: [`${TCP}/p2p/${RSA}`],
  otherSettings: ({ id, private_key }) => ({
    [`api.${name}.id`]: id,
    [`api.${name}.private_key`]: private_key,
    [`api.${name}.libp2p_listen_multiaddress`]: '/ip4/127.0.0.1/tcp/0',
  }),
  works: (cluster, port) => connects(remote, `/ip4/127.0.0.1/tcp/${port}/p2p/${cluster.identity().id}`),
})

/**
 * Each key, with its environment variable. `address` is a good value. If the key takes a list, `[address, other]` is
 * good too. `good` and `bad` list further addresses.
 */
const SETTINGS = {
  'cluster.listen_multiaddress': {
    variable: 'CLUSTER_LISTENMULTIADDRESS',
    address: TCP,
    other: '/ip6/::1/tcp/PORT',
    bad: [`${TCP}/p2p/${RSA}`, '/ip4/127.0.0.1/udp/PORT'],
    works: isReached,
  },
  'cluster.announce_multiaddress': {
    variable: 'CLUSTER_ANNOUNCEMULTIADDRESS',
    address: BY_NAME,
    other: TCP,
    bad: ['/dns4/node.test/tcp/0', '/dns4/node.test'],
    otherSettings: () => ({ 'cluster.listen_multiaddress': TCP }),
    works: isReached,
  },
  'cluster.no_announce_multiaddress': {
    variable: 'CLUSTER_NOANNOUNCEMULTIADDRESS',
    address: '/ip4/127.0.0.0/ipcidr/8',
    other: TCP,
    good: [TCP],
    bad: ['127.0.0.0/8'],
    otherSettings: () => ({ 'cluster.listen_multiaddress': TCP }),
    works: async (cluster) => (await announced(cluster)).length === 0,
  },
  'cluster.peer_addresses': {
    variable: 'CLUSTER_PEERADDRESSES',
    address: REMOTE,
    other: DEAD_PEER,
    takesOnlyList: true,
    good: ['/dnsaddr/remote.test', `/dnsaddr/remote.test/p2p/${remote.peerId}`],
    bad: [REMOTE_AT],
    works: hasDialled,
  },
  'api.restapi.http_listen_multiaddress': { variable: 'CLUSTER_RESTAPI_HTTPLISTENMULTIADDRESS', ...HTTP_SERVER },
  'api.restapi.libp2p_listen_multiaddress': {
    variable: 'CLUSTER_RESTAPI_LIBP2PLISTENMULTIADDRESS',
    ...libp2pApi('restapi'),
  },
  'api.pinsvcapi.http_listen_multiaddress': { variable: 'CLUSTER_PINSVCAPI_HTTPLISTENMULTIADDRESS', ...HTTP_SERVER },
  'api.pinsvcapi.libp2p_listen_multiaddress': {
    variable: 'CLUSTER_PINSVCAPI_LIBP2PLISTENMULTIADDRESS',
    ...libp2pApi('pinsvcapi'),
  },
  'api.ipfsproxy.listen_multiaddress': { variable: 'CLUSTER_IPFSPROXY_LISTENMULTIADDRESS', ...HTTP_SERVER },
  'api.ipfsproxy.node_multiaddress': {
    variable: 'CLUSTER_IPFSPROXY_NODEMULTIADDRESS',
    address: IPFS,
    good: ['/dns4/node.test/tcp/5001', ...withIgnoredLayers(IPFS)],
    otherSettings: () => ({
      'api.ipfsproxy.listen_multiaddress': TCP,
      'api.ipfsproxy.node_multiaddress': '/ip4/127.0.0.1/tcp/1',
    }),
    works: async (_, port) => (await fetch(`http://127.0.0.1:${port}/api/v0/id`, { method: 'POST' })).ok,
  },
  'ipfs_connector.ipfshttp.node_multiaddress': {
    variable: 'CLUSTER_IPFSHTTP_NODEMULTIADDRESS',
    address: IPFS,
    good: ['/dns4/node.test/tcp/5001', ...withIgnoredLayers(IPFS)],
    otherSettings: () => ({ 'ipfs_connector.ipfshttp.node_multiaddress': '/ip4/127.0.0.1/tcp/1' }),
    works: async (cluster) => (await cluster.ask('/id')).ipfs.id === remote.peerId,
  },
  'observations.metrics.prometheus_endpoint': {
    variable: 'CLUSTER_METRICS_PROMETHEUSENDPOINT',
    address: TCP,
    good: ['/ip4/127.0.0.1/udp/PORT', ...withIgnoredLayers(TCP), '/dns/node.test/tcp/PORT'],
    otherSettings: () => ({
      'observations.metrics.enable_stats': true,
      'observations.metrics.prometheus_endpoint': '/ip4/127.0.0.1/tcp/0',
    }),
    works: (_, port) => eventually(() => servesHttp(port, '/metrics')),
  },
  'observations.tracing.jaeger_agent_endpoint': {
    variable: 'CLUSTER_TRACING_JAEGERAGENTENDPOINT',
    address: '/ip4/127.0.0.1/udp/PORT',
    otherSettings: () => ({
      'observations.tracing.enable_tracing': true,
      'observations.tracing.sampling_prob': 1,
      'observations.tracing.jaeger_agent_endpoint': '/ip4/127.0.0.1/udp/1',
    }),
    works: sendsTraces,
  },
}

async function sendsTraces(cluster, port) {
  const agent = createSocket('udp4')
  let hasTrace = false
  agent.on('message', () => {
    hasTrace = true
  })
  await once(agent.bind(port, '127.0.0.1'), 'listening')
  return eventually(() => cluster.ask('/id').then(() => hasTrace)).finally(() => agent.close())
}

function asKey({ address, other, takesOnlyList, good = [], bad = [], ...row }) {
  const written = (value) => (takesOnlyList ? [value] : value)
  const both = [address, other ?? address]
  return {
    ...row,
    good: [...[address, ...good].map(written), ...(other ? [both] : [])],
    bad: [
      ...[...typosOf(address), both.join(), ...bad].map(written),
      other ? [''] : [address],
      ...(takesOnlyList ? [address] : []),
    ],
  }
}

function asVariable({ address, other, good = [], bad = [], ...row }) {
  const both = [address, other ?? address]
  return {
    ...row,
    good: [address, ...good, ...(other ? [both.join()] : [])],
    bad: [...typosOf(address), ...bad, both.join(' '), other ? both.join(', ') : both.join()],
  }
}

const KEYS = Object.fromEntries(Object.entries(SETTINGS).map(([path, row]) => [path, asKey(row)]))
const VARIABLES = Object.fromEntries(Object.values(SETTINGS).map((row) => [row.variable, asVariable(row)]))

async function initialised(onTestFinished) {
  const cluster = newCluster()
  onTestFinished(cluster.stop)
  expect(await cluster.init()).toMatchObject({ status: 0 })
  return cluster
}

describe.concurrent('a key', () => {
  test.for(casesOf(KEYS))('%s: %s %j', async ([path, verdict, template, row], { onTestFinished }) => {
    const cluster = await initialised(onTestFinished)
    const { port, value } = withPort({ ...row.otherSettings?.(cluster.identity()), [path]: template })
    const source = cluster.configure(value)
    const works = (await starts(cluster.start([]))) && (await row.works(cluster, port))
    expectAgreement({ verdict, filename: 'service.json', source, works })
  })

  test.for(recordedCases('service.json'))('recorded: %s %s', async ([verdict, source], { onTestFinished }) => {
    const cluster = await initialised(onTestFinished)
    cluster.configure(settingsIn(source, 'cluster'))
    expectAgreement({ verdict, filename: 'service.json', source, works: await starts(cluster.start([])) })
  })
})

// Whether an empty value works for the key, and for its variable.
describe.concurrent.each([
  ['cluster.listen_multiaddress', 'bad', 'bad'],
  ['cluster.announce_multiaddress', 'good', 'good'],
  ['cluster.no_announce_multiaddress', 'good', 'good'],
  ['cluster.peer_addresses', 'bad', 'good'],
  ['api.restapi.http_listen_multiaddress', 'good', 'good'],
  ['api.restapi.libp2p_listen_multiaddress', 'good', 'good'],
  ['api.pinsvcapi.http_listen_multiaddress', 'good', 'good'],
  ['api.pinsvcapi.libp2p_listen_multiaddress', 'good', 'good'],
  ['api.ipfsproxy.listen_multiaddress', 'good', 'good'],
  ['api.ipfsproxy.node_multiaddress', 'good', 'good'],
  ['ipfs_connector.ipfshttp.node_multiaddress', 'bad', 'bad'],
  ['observations.metrics.prometheus_endpoint', 'bad', 'bad'],
  ['observations.tracing.jaeger_agent_endpoint', 'bad', 'bad'],
])('an empty %s', (path, forKey, forVariable) => {
  test(`is ${forKey} as a key`, async ({ onTestFinished }) => {
    const cluster = await initialised(onTestFinished)
    const source = cluster.configure({ [path]: '' })
    expectAgreement({ verdict: forKey, filename: 'service.json', source, works: await starts(cluster.start([])) })
  })

  test(`is ${forVariable} as a variable`, ({ onTestFinished }) =>
    expectAgreementOnVariables(forVariable, `${SETTINGS[path].variable}=\n`, onTestFinished))
})

async function expectAgreementOnVariables(verdict, source, onTestFinished) {
  const cluster = await initialised(onTestFinished)
  cluster.configure({})
  expectAgreement({ verdict, filename: 'node.env', source, works: await starts(cluster.start([], parseEnv(source))) })
}

describe.concurrent('a variable', () => {
  test.for(casesOf(VARIABLES))('%s: %s %j', async ([name, verdict, template, row], { onTestFinished }) => {
    const cluster = await initialised(onTestFinished)
    const { port, value } = withPort({ settings: row.otherSettings?.(cluster.identity()), text: template })
    cluster.configure(value.settings)
    const works = (await starts(cluster.start([], { [name]: value.text }))) && (await row.works(cluster, port))
    expectAgreement({ verdict, filename: 'node.env', source: `${name}="${value.text}"\n`, works })
  })

  test.for(recordedCases('node.env', /^CLUSTER_/))('recorded: %s %s', ([verdict, source], { onTestFinished }) =>
    expectAgreementOnVariables(verdict, source, onTestFinished),
  )
})

const PEER_LISTS = [REMOTE, `${REMOTE},${DEAD_PEER}`, ` ${REMOTE} , ${DEAD_PEER}`]
const BAD_PEER_LISTS = [REMOTE_AT, '127.0.0.1:4001', `${REMOTE},`, `,${REMOTE}`, `${REMOTE} ${DEAD_PEER}`]
const BOOTSTRAP = { subcommand: 'daemon', good: [...PEER_LISTS, '/dnsaddr/remote.test'], bad: BAD_PEER_LISTS }

const FLAGS = {
  '--bootstrap': BOOTSTRAP,
  '-j': BOOTSTRAP,
  '--peers': { subcommand: 'init', good: PEER_LISTS, bad: [...BAD_PEER_LISTS, '/dnsaddr/remote.test'] },
}

async function expectAgreementOnCommand(verdict, source, onTestFinished) {
  const [, subcommand, ...flags] = wordsOf(source)
  const flagsOf = (name) => (name === subcommand ? flags : [])
  const cluster = newCluster()
  onTestFinished(cluster.stop)
  let works = (await cluster.init(...flagsOf('init'))).status === 0
  if (works) cluster.configure({})
  works &&= await starts(cluster.start(flagsOf('daemon')))
  // The remote node is not a cluster peer, so joining always fails. With a good address, it fails after the dial.
  if (works && subcommand === 'daemon') await cluster.waitFor(/bootstrap to .* failed/)
  works &&= await hasDialled(cluster)
  expectAgreement({ verdict, filename: 'run.sh', source, works })
}

describe.concurrent('a flag', () => {
  test.for(casesOf(FLAGS))('%s: %s %j', ([flag, verdict, value, { subcommand }], { onTestFinished }) =>
    expectAgreementOnCommand(verdict, shellLine(['ipfs-cluster-service', subcommand, flag, value]), onTestFinished),
  )

  test.for(recordedCases('run.sh', /^ipfs-cluster/))('recorded: %s %s', ([verdict, source], { onTestFinished }) =>
    expectAgreementOnCommand(verdict, source, onTestFinished),
  )
})

test('every row of the table has cases here', () => {
  expectCasesForEachRow(table.file.keys, KEYS)
  expectCasesForEachRow(table.variables, VARIABLES)
  expectCasesForEachRow(table.flags, FLAGS)
  expectCasesForEachRow(table.subcommands ?? {}, {})
})
