// Needs: kubo
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { kubo as table } from '../../src/check/programs/kubo.ts'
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
import { initKubo } from './support/kubo.js'

// Several cases only wait for Kubo's first dial.
vi.setConfig({ maxConcurrency: 16 })

const remote = await startRemote()
const REMOTE = remote.address
const LOOPBACK = '/ip4/127.0.0.0/ipcidr/8'

const inLists = (...items) => items.map((item) => [item])
/** Bad values for a key that takes a list: each typo, an empty item, and a string instead of the list. */
const badLists = (address) => [...inLists(...typosOf(address), ''), address, '']

const hasRemote = (kubo) => isConnected(kubo, remote.peerId)
// A Kubo without addresses lists only its peer id.
const announced = async (kubo) => (await kubo.ask('id')).Addresses.filter((each) => !each.startsWith('/p2p/'))
const refusesRemote = async (kubo) => !(await connects(kubo, REMOTE))

/** Whether the remote node can connect by the DNS name that `kubo` announces. */
async function isReachedByName(kubo) {
  const address = (await announced(kubo)).find((each) => each.startsWith('/dns'))
  return address !== undefined && connects(remote, address)
}

async function isReached(kubo) {
  const [address] = await announced(kubo)
  return address !== undefined && connects(remote, address)
}

/** Kubo waits some seconds before it dials a peer from `Peering`, and then logs the result. */
async function peersWithRemote(kubo) {
  await kubo.waitFor(/failed to reconnect|successfully reconnected/)
  return hasRemote(kubo)
}

const HTTP_SERVER = {
  good: [TCP, [TCP], ...withIgnoredLayers(TCP), '/dns/node.test/tcp/PORT', `${TCP}/`],
  bad: [...typosOf(TCP), [''], '/ip4/127.0.0.1/udp/PORT', '/ip4/127.0.0.1', `${TCP},${TCP}`, '/dnsaddr/node.test'],
  works: (_, port) => servesHttp(port),
}

const ANNOUNCED = {
  otherSettings: { 'Addresses.Swarm': [TCP] },
  good: inLists(BY_NAME),
  bad: [...badLists(TCP), ...inLists('/dns4/node.test/tcp/0', '/dns4/node.test', '/dns4/node.test/tcp/PORT/quic-v1')],
  works: isReachedByName,
}

const BAD_PEERS = [...typosOf(REMOTE), REMOTE_AT, `${REMOTE}/ws`, `/ip4/127.0.0.1/p2p/${remote.peerId}`]
const BAD_NETWORKS = [
  '127.0.0.0/8',
  '/ip4/127.0.0.1',
  `${LOOPBACK}/`,
  `${LOOPBACK}/tcp/4001`,
  '/ip4/127.0.0.0/ipcidr/33',
]

const KEYS = {
  'Addresses.API': HTTP_SERVER,
  'Addresses.Gateway': HTTP_SERVER,
  'Addresses.Swarm': {
    good: inLists(TCP, `${TCP}/ws`, '/ip4/127.0.0.1/udp/PORT/quic-v1', '/ip6/::1/tcp/PORT'),
    bad: [
      ...badLists(TCP),
      ...inLists('/ip4/127.0.0.1/udp/PORT', `${TCP}/p2p/${RSA}`, `${TCP}/quic-v1`, '/ip4/127.0.0.1'),
    ],
    works: isReached,
  },
  'Addresses.Announce': ANNOUNCED,
  'Addresses.AppendAnnounce': ANNOUNCED,
  'Addresses.NoAnnounce': {
    otherSettings: { 'Addresses.Swarm': [TCP] },
    good: inLists(TCP, LOOPBACK),
    bad: [...badLists(TCP), ['127.0.0.0/8']],
    works: async (kubo) => (await announced(kubo)).length === 0,
  },
  // With AutoConf off, "auto" stands for no peer.
  Bootstrap: {
    good: [[REMOTE], ['auto', REMOTE], [`/dnsaddr/remote.test/p2p/${remote.peerId}`]],
    bad: [...inLists(...BAD_PEERS, '', '/dnsaddr/remote.test'), REMOTE, 'auto', ''],
    works: hasRemote,
  },
  'Peering.Peers.ID': {
    setting: (ID) => ({ 'Peering.Peers': [{ ID, Addrs: [REMOTE_AT] }] }),
    good: [remote.peerId],
    bad: ['', `/p2p/${remote.peerId}`, remote.peerId.slice(0, -1), ` ${remote.peerId}`, [remote.peerId]],
    works: peersWithRemote,
  },
  'Peering.Peers.Addrs': {
    setting: (Addrs) => ({ 'Peering.Peers': [{ ID: remote.peerId, Addrs }] }),
    good: inLists(REMOTE_AT, REMOTE, '/dnsaddr/remote.test'),
    bad: [...badLists(REMOTE_AT), ...inLists(`${REMOTE_AT}/p2p/${RSA}`, '/ip4/127.0.0.1')],
    works: peersWithRemote,
  },
  'Swarm.AddrFilters': {
    good: [[LOOPBACK]],
    bad: [...badLists(LOOPBACK), ...inLists(...BAD_NETWORKS)],
    works: refusesRemote,
  },
  'Swarm.RelayClient.StaticRelays': {
    otherSettings: { 'Internal.Libp2pForceReachability': 'private' },
    good: [[REMOTE]],
    bad: [...badLists(REMOTE), ...inLists(REMOTE_AT, '/dnsaddr/remote.test', 'auto')],
    works: (kubo) => eventually(() => hasRemote(kubo)),
  },
  'Swarm.ResourceMgr.Allowlist': {
    limits: { System: { ConnsInbound: 'blockAll' } },
    good: inLists(
      '/ip4/127.0.0.1',
      LOOPBACK,
      `${LOOPBACK}/p2p/${remote.peerId}`,
      `/ip4/127.0.0.1/p2p/${remote.peerId}`,
    ),
    bad: [...badLists(LOOPBACK), ...inLists('127.0.0.0/8', `/p2p/${remote.peerId}`, '/dns4/node.test')],
    works: isReached,
  },
}

async function newKubo(onTestFinished, settings = {}) {
  const kubo = await initKubo({ settings })
  onTestFinished(kubo.stop)
  return kubo
}

describe.concurrent('a key', () => {
  test.for(casesOf(KEYS))('%s: %s %j', async ([path, verdict, template, row], { onTestFinished }) => {
    const setting = row.setting?.(template) ?? { [path]: template }
    const { port, value: settings } = withPort({ ...row.otherSettings, ...setting })
    const kubo = await newKubo(onTestFinished, settings)
    if (row.limits) writeFileSync(join(kubo.folder, 'libp2p-resource-limit-overrides.json'), JSON.stringify(row.limits))
    const works = (await starts(kubo.start())) && (await row.works(kubo, port))
    expectAgreement({ verdict, filename: 'config', source: kubo.configText, works })
  })

  test.for([
    ['good', { 'Addresses.API': '', 'Addresses.Gateway': '' }],
    ['good', { 'Addresses.Swarm': null, 'Addresses.API': null, Bootstrap: null }],
    ['good', { 'Addresses.API': TCP, 'Addresses.Swarm': ['/ip4/127.0.0.1/udp/PORT/quic-v1'] }],
    ['bad', { 'Addresses.API': TCP, 'Addresses.Swarm': [TCP] }],
    ['bad', { 'Addresses.API': TCP, 'Addresses.Gateway': `${TCP}/http` }],
    ['bad', { Addresses: { swarm: ['127.0.0.1:PORT'] } }],
  ])('together with other keys: %s %j', async ([verdict, settings], { onTestFinished }) => {
    const kubo = await newKubo(onTestFinished, withPort(settings).value)
    expectAgreement({ verdict, filename: 'config', source: kubo.configText, works: await starts(kubo.start()) })
  })

  test.for(recordedCases('config'))('recorded: %s %s', async ([verdict, source], { onTestFinished }) => {
    const kubo = await newKubo(onTestFinished, settingsIn(source, 'Addresses'))
    expectAgreement({ verdict, filename: 'config', source, works: await starts(kubo.start()) })
  })

  test('with one unusable listen address keeps its other addresses', async ({ onTestFinished }) => {
    const { value } = withPort({ 'Addresses.Swarm': ['/ip4/127.0.0.1/udp/PORT', TCP] })
    const kubo = await newKubo(onTestFinished, value)
    await kubo.start()
    expect(await announced(kubo)).toEqual([`${value['Addresses.Swarm'][1]}/p2p/${kubo.peerId}`])
  })
})

const FLAGS = {
  '--api': {
    good: [TCP, BY_NAME, ...withIgnoredLayers(TCP)],
    bad: [...typosOf(TCP), 'http://127.0.0.1:PORT', ''],
    otherSettings: { 'Addresses.API': TCP },
    words: (value) => ['--api', value, 'swarm', 'peers'],
  },
}

const SUBCOMMANDS = {
  'bootstrap add': {
    good: [REMOTE, `/dnsaddr/remote.test/p2p/${remote.peerId}`],
    bad: [...typosOf(REMOTE), REMOTE_AT, `${REMOTE}/ws`, `/p2p/${remote.peerId}`, '/dnsaddr/remote.test'],
  },
  'swarm connect': {
    good: [REMOTE, '/dnsaddr/remote.test', `/dns4/node.test/tcp/4001/p2p/${remote.peerId}`],
    bad: [...BAD_PEERS, `${REMOTE},${REMOTE}`, remote.peerId, ''],
    works: hasRemote,
  },
  'swarm peering add': {
    good: [REMOTE],
    bad: [...BAD_PEERS, '/dnsaddr/remote.test'],
    works: peersWithRemote,
  },
  'swarm filters add': { good: [LOOPBACK], bad: [...typosOf(LOOPBACK), ...BAD_NETWORKS], works: refusesRemote },
}

describe.concurrent('a command', () => {
  test.for(casesOf({ ...FLAGS, ...SUBCOMMANDS }))('%s: %s %j', async ([name, verdict, template, row], context) => {
    const { value } = withPort({
      settings: row.otherSettings,
      words: row.words?.(template) ?? [...name.split(' '), template],
    })
    const kubo = await newKubo(context.onTestFinished, value.settings)
    await kubo.start()
    const { status } = await kubo.ipfs(...value.words)
    const works = status === 0 && ((await row.works?.(kubo)) ?? true)
    expectAgreement({ verdict, filename: 'run.sh', source: shellLine(['ipfs', ...value.words]), works })
  })

  test.for([
    ['good', ['swarm', 'connect', `/p2p/${remote.peerId}`]],
    ['good', ['swarm', 'peering', 'add', `/p2p/${remote.peerId}`]],
  ])('about a known peer: %s %j', async ([verdict, words], { onTestFinished }) => {
    const kubo = await newKubo(onTestFinished, { Bootstrap: [REMOTE] })
    await kubo.start()
    const works = (await kubo.ipfs(...words)).status === 0
    expectAgreement({ verdict, filename: 'run.sh', source: shellLine(['ipfs', ...words]), works })
  })

  // No daemon runs, so nothing is fetched or dialled.
  test.for(['auto', 'default'])('bootstrap add %s', async (keyword, { onTestFinished }) => {
    const kubo = await newKubo(onTestFinished, { 'AutoConf.Enabled': true })
    const works = (await kubo.ipfs('bootstrap', 'add', keyword)).status === 0
    expectAgreement({ verdict: 'good', filename: 'run.sh', source: `ipfs bootstrap add ${keyword}`, works })
  })

  test.for(recordedCases('run.sh', /^ipfs /))('recorded: %s %s', async ([verdict, source], { onTestFinished }) => {
    const kubo = await newKubo(onTestFinished)
    await kubo.start()
    const works = (await kubo.ipfs(...wordsOf(source).slice(1))).status === 0
    expectAgreement({ verdict, filename: 'run.sh', source, works })
  })

  test.for([
    ['good', ['Addresses.API', TCP]],
    ['good', ['Addresses.Gateway', '']],
    ['good', ['--json', 'Addresses.API', `"${TCP}"`]],
    ['good', ['--json', 'Addresses.Swarm', `["${TCP}"]`]],
    ['good', ['Addresses.Swarm', `["${TCP}"]`, '--json']],
    ['good', ['--json', 'Addresses', `{"Swarm": ["${TCP}"]}`]],
    ['good', ['--json=true', 'Addresses.Swarm', `["${TCP}"]`]],
    ['bad', ['--json', 'Addresses.API', TCP]],
    ['bad', ['Addresses', `{"Swarm": ["${TCP}"]}`]],
    ['bad', ['Peering.Peers', `[{"ID": "${remote.peerId}", "Addrs": ["${REMOTE_AT}"]}]`]],
    ['bad', ['Addresses.API', '127.0.0.1:PORT']],
    ['bad', ['Addresses.API', `["${TCP}"]`]],
    ['bad', ['Addresses.Swarm', TCP]],
    ['bad', ['Addresses.Swarm', `["${TCP}"]`]],
    ['bad', ['--json', 'Addresses.Swarm', `"${TCP}"`]],
    ['bad', ['--json', 'Addresses', '{"Swarm": ["127.0.0.1:PORT"]}']],
  ])('config: %s %j', async ([verdict, template], { onTestFinished }) => {
    const words = ['config', ...withPort(template).value]
    const kubo = await newKubo(onTestFinished)
    const works = (await kubo.ipfs(...words)).status === 0 && (await starts(kubo.start()))
    expectAgreement({ verdict, filename: 'run.sh', source: shellLine(['ipfs', ...words]), works })
  })
})

test('every row of the table has cases here', () => {
  expectCasesForEachRow(table.file.keys, KEYS)
  expectCasesForEachRow(table.flags, FLAGS)
  expectCasesForEachRow(table.subcommands, SUBCOMMANDS)
  expectCasesForEachRow(table.variables ?? {}, {})
})
