import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Socket } from 'node:net'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { closedPort, silent, tcpServer, txt } from '../probe/support.js'
import { folderWith, run } from '../support/cli.js'
import { MAIN } from '../support/command.js'
import { discv5Node, udpServer } from '../support/discv5.js'
import { identityOf } from '../support/identities.js'
import { makeRecord } from '../support/records.js'
import { dnsServer } from '../support/servers.js'
import { noiseAs } from '../support/stand-ins.js'

const FORMATS = ['text', 'json', 'github', 'sarif']
const LOOPBACK = ['--scopes', 'loopback']
const peer = identityOf()
const MALFORMED = `/ip4/127.0.0.1/tpc/1/p2p/${peer.id}`

const live = async () => `${(await tcpServer(noiseAs(peer))).address}/p2p/${peer.id}`
const dead = async () => `/ip4/127.0.0.1/tcp/${await closedPort()}/p2p/${peer.id}`
const ignoring = (...ignore) => ({ '.multiaddr.json': JSON.stringify({ ignore }) })

async function probeJson(...args) {
  const { stdout, ...rest } = await run(['probe', '--json', ...args])
  return { ...JSON.parse(stdout), ...rest }
}

// Each gives the text of a file that raises only this warning, and the zone that the file needs.
const CASES = {
  partial: async () => ['/dnsaddr/boot.test', { '_dnsaddr.boot.test': txt(await live(), await dead()) }],
  malformed: async () => [`${await live()}\n${MALFORMED}`, {}],
  'nothing-probed': async () => [`/memory/1/p2p/${peer.id}`, {}],
  async 'stale-record'() {
    const { record, enr } = await discv5Node()
    enr.tcp = await closedPort()
    return [record, {}]
  },
}

describe.each(Object.keys(CASES))('the warning %s', (rule) => {
  async function argsFor(filesOf) {
    const [list, zone] = await CASES[rule]()
    folderWith(filesOf(list))
    return [...LOOPBACK, '--server', await dnsServer(zone), 'peers.txt']
  }

  test('shows in every format, and fails the run only with --strict', async () => {
    const args = await argsFor((list) => ({ 'peers.txt': list }))
    const marks = [`[${rule}]`, `"rule": "${rule}"`, `title=${rule}::`, `"ruleId": "${rule}"`]
    for (const [index, format] of FORMATS.entries()) {
      const stdout = expect.stringContaining(marks[index])
      expect(await run(['probe', '--format', format, ...args])).toMatchObject({ status: 0, stdout })
      expect(await run(['probe', '--format', format, '--strict', ...args])).toMatchObject({ status: 1, stdout })
    }
  })

  test.each([rule, `probe/${rule}`])('is suppressed by the setting %s', async (name) => {
    const args = await argsFor((list) => ({ 'peers.txt': list, ...ignoring(name) }))
    expect(await run(['probe', '--strict', ...args])).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining(`[${rule}]`),
    })
  })

  if (rule === 'nothing-probed') return
  test('is suppressed by a comment', async () => {
    const args = await argsFor((list) => ({ 'peers.txt': `${list} # multiaddr-ignore: probe/${rule}` }))
    expect(await probeJson('--strict', ...args)).toMatchObject({ status: 0, warnings: [], results: [{ warnings: [] }] })
  })
})

test('a file whose only bootnode is malformed has both warnings, and a malformed listener has none', async () => {
  const kubo = { Addresses: { Swarm: ['/ip4/0.0.0.0/tpc/1'] }, Bootstrap: [MALFORMED] }
  folderWith({ 'config.json': JSON.stringify(kubo, null, 2) })
  const { warnings, malformed, status } = await probeJson('.')
  expect([status, malformed]).toEqual([0, 2])
  expect(warnings).toEqual([
    { rule: 'malformed', message: expect.stringContaining('tpc'), file: 'config.json', line: 8, column: 6 },
    { rule: 'nothing-probed', message: 'no address was dialled' },
  ])
})

test('nothing-probed suggests --source only if source files were skipped', async () => {
  folderWith({ 'main.go': `var bootnodes = []string{"${await live()}"}` })
  expect((await probeJson(...LOOPBACK, '.')).warnings[0].message).toContain('--source')
  expect((await probeJson('--source', '.')).warnings[0].message).toBe('no address was dialled; 1 outside the scopes')
  expect(await probeJson('--strict', '--source', ...LOOPBACK, '.')).toMatchObject({
    status: 0,
    results: [{ file: 'main.go', status: 'verified' }],
  })
})

test.each([
  ['unreachable', 2],
  ['probe/unreachable', 2],
  ['check/unreachable', 0],
])('"ignore": [%j] suppresses %i dead hosts, and the summary says so', async (name, suppressed) => {
  const address = await dead()
  folderWith({ 'peers.txt': address, ...ignoring(name) })
  const args = [...LOOPBACK, 'peers.txt', address]
  expect(await probeJson('--strict', ...args)).toMatchObject({
    status: suppressed ? 0 : 1,
    suppressed,
    ignored: suppressed,
  })
  for (const format of ['text', 'github', 'sarif']) {
    const { stdout, stderr } = await run(['probe', '--format', format, ...args])
    expect((stdout + stderr).includes('2 failures suppressed')).toBe(suppressed > 0)
  }
})

test('--dry-run lists the addresses in every format, and makes no look-up and no connection', async () => {
  const [tcp, udp] = [await tcpServer(silent), await udpServer()]
  const addresses = [
    `${tcp.address}/p2p/${peer.id}`,
    '/dnsaddr/boot.test',
    makeRecord({ ip: '127.0.0.1', udp: udp.port }),
  ]
  folderWith({ 'peers.txt': [...addresses, tcp.address].join('\n') })
  const args = ['--dry-run', '--strict', ...LOOPBACK, '--server', `127.0.0.1:${udp.port}`, '.']
  expect(await probeJson(...args)).toMatchObject({
    status: 0,
    results: addresses.map((address) => ({ address, status: 'skipped', warnings: [], endpoints: [] })),
    warnings: [],
  })
  for (const format of FORMATS) {
    const { stdout } = await run(['probe', '--format', format, ...args])
    for (const address of addresses) expect(stdout).toContain(address)
  }
  expect([tcp.sockets, udp.received]).toEqual([[], []])
})

describe('a node record', () => {
  test('is probed as an argument, and from a file only within the scopes', async () => {
    const { record, port } = await discv5Node()
    folderWith({ 'bootstrap_nodes.yaml': `- ${record} # operator\n- enr:-...` })
    const endpoints = [{ address: `/ip4/127.0.0.1/udp/${port}` }]
    expect((await probeJson(record, '.')).results).toMatchObject([
      { address: record, status: 'verified', endpoints },
      { address: record, status: 'skipped', endpoints, line: 1, column: 3 },
    ])
    expect(await probeJson('--strict', ...LOOPBACK, '.')).toMatchObject({
      status: 0,
      results: [{ status: 'verified' }],
    })
  })

  test('that is invalid fails as an argument, and is a warning in a file', async () => {
    const padded = `${makeRecord({})}=`
    folderWith({ 'peers.txt': padded })
    expect(await probeJson(padded)).toMatchObject({ status: 1, stderr: expect.stringContaining('padded') })
    expect(await probeJson('.')).toMatchObject({
      status: 0,
      warnings: [
        { rule: 'malformed', message: expect.stringContaining('padded'), line: 1 },
        { rule: 'nothing-probed' },
      ],
    })
  })
})

test('a bug in the probe is not blamed on the peer, and the other results are kept', async () => {
  const addresses = [await live(), await live()]
  const { setNoDelay } = Socket.prototype
  const spy = vi.spyOn(Socket.prototype, 'setNoDelay').mockImplementation(function (...args) {
    if (addresses[0].includes(`/tcp/${this.remotePort}/`)) {
      this.destroy()
      throw new TypeError('a bug')
    }
    return setNoDelay.apply(this, args)
  })
  onTestFinished(() => spy.mockRestore())
  expect(await probeJson(...addresses)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^multiaddr: internal error.*TypeError: a bug\n$/),
    results: [{ address: addresses[1], status: 'verified' }],
    unfinished: 1,
  })
})

test.skipIf(process.platform === 'win32').each([
  ['text', (stdout) => expect(stdout).toMatch(/^verified .*1 address not finished/s)],
  ['json', (stdout) => expect(JSON.parse(stdout)).toMatchObject({ results: [{ status: 'verified' }], unfinished: 1 })],
])('Ctrl-C prints the results so far as %s, and exits 130', async (format, check) => {
  const stuck = await tcpServer((socket) => socket.resume() && child.kill('SIGINT'))
  const args = ['probe', '--format', format, '--timeout', '3600', await live(), stuck.address]
  const child = spawn(process.execPath, [MAIN, ...args])
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'close')])
  check(stdout)
  expect(status).toBe(130)
})
