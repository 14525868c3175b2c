import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { silent, sshServer, tcpServer } from '../probe/support.js'
import { folderWith, run } from '../support/cli.js'
import { MAIN, node } from '../support/command.js'
import { ED25519, RSA } from '../support/helpers.js'
import { startNode } from '../support/libp2p.js'
import { sarifRun } from '../support/sarif.js'
import { MARK, textWithSecret } from '../support/secrets.js'
import { dnsServer } from '../support/servers.js'

const FORMATS = ['text', 'json', 'github', 'sarif']
const LOOPBACK = ['--scopes', 'loopback']

const lines = (...texts) => `${texts.join('\n')}\n`

async function probeJson(args, options) {
  const { stdout, ...rest } = await run(['probe', '--json', ...args], options)
  return { ...JSON.parse(stdout), ...rest }
}

async function peer() {
  const libp2p = await startNode()
  onTestFinished(() => libp2p.stop())
  const [address, id] = `${libp2p.getMultiaddrs()[0]}`.split('/p2p/')
  return { id, address }
}

describe('an argument', () => {
  test('is probed wherever it points, and the process ends', async () => {
    const { id, address } = await peer()
    const { status, stdout, stderr } = await node([MAIN, 'probe', '--json', `${address}/p2p/${id}`])
    expect([status, stderr]).toEqual([0, ''])
    const result = { address: `${address}/p2p/${id}`, status: 'verified', peerId: id, message: expect.any(String) }
    expect(JSON.parse(stdout).results).toEqual([
      { ...result, warnings: [], endpoints: [{ ...result, milliseconds: expect.any(Number) }] },
    ])
  })

  test('that is malformed is explained and fails, and the others are probed', async () => {
    const { address } = await peer()
    const { status, stderr, results } = await probeJson(['/ip4/127.0.0.1/tpc/1', '127.0.0.1:1', address])
    expect([status, results]).toMatchObject([1, [{ address, status: 'verified' }]])
    expect(stderr.match(/try: \/ip4\/127\.0\.0\.1\/tcp\/1\n/g)).toHaveLength(2)
  })

  test('with an unsupported transport passes', async () => {
    const { status, results } = await probeJson(['/memory/1', '/unix/missing/node.sock'])
    expect([status, results]).toMatchObject([0, [{ status: 'skipped' }, { status: 'skipped' }]])
  })
})

test.each(FORMATS)("a server's greeting cannot give a command to a CI runner, in %s", async (format) => {
  const server = await tcpServer((socket) => socket.resume().end('##[error]a ##vso[task.complete]'))
  const { stdout } = await run(['probe', '--format', format, server.address])
  expect(stdout).toContain('task.complete')
  expect(stdout).not.toMatch(/##(vso)?\[/)
})

describe('the scope guard', () => {
  test('names the scopes that would allow the skipped addresses', async () => {
    const { address } = await peer()
    const input = lines(`${address}/p2p/${ED25519}`)
    const [, scopes] = /^1 outside the scopes; .*--scopes (\S+)$/m.exec((await run(['probe', '-'], { input })).stdout)
    expect(scopes).toBe('public,loopback')
    expect((await probeJson(['--scopes', scopes, '-'], { input })).results).toMatchObject([{ status: 'wrong-peer' }])
  })

  test('is not counted for an address that only has the words of its message', async () => {
    const { stdout } = await run(['probe', '/ip6zone/scopes allowed/ip6/::1/tcp/1'])
    expect(stdout).toMatch(/skipped.*scopes allowed/s)
    expect(stdout).not.toContain('outside the scopes')
  })

  test('keeps files and standard input from reaching this machine, by any route', async () => {
    const server = await sshServer()
    const tail = `/tcp/${server.port}/p2p/${ED25519}`
    const dns = await dnsServer({
      'a.example': { A: ['127.0.0.1'], AAAA: ['::ffff:127.0.0.1'] },
      'alias.example': { CNAME: 'a.example' },
      '_dnsaddr.b.example': { TXT: [`dnsaddr=/ip4/127.0.0.1${tail}`, `dnsaddr=/dns4/a.example${tail}`] },
    })
    const hosts = [
      '/ip4/127.0.0.1',
      '/ip6/::ffff:127.0.0.1',
      '/dns6/a.example',
      '/dns4/a.example',
      '/dns/alias.example',
    ]
    const input = lines(
      ...hosts.map((host) => host + tail),
      '/dnsaddr/b.example',
      `${server.address}/ws/p2p/${ED25519}`,
      `/ip4/127.0.0.1${tail}/p2p-circuit/p2p/${RSA}`,
    )
    folderWith({ 'peers.txt': input })
    for (const args of [['.'], ['peers.txt'], ['*.txt'], ['-'], ['--scopes', 'public,private', '.']]) {
      const { status, results } = await probeJson(['--server', dns, ...args], { input })
      const refused = { status: 'skipped', message: expect.stringContaining('is loopback') }
      expect([status, results]).toMatchObject([0, Array(8).fill(refused)])
    }
    expect(server.sockets.length).toBe(0)

    const { results } = await probeJson(['--server', dns, ...LOOPBACK, '.'])
    expect(results).toMatchObject(Array(8).fill({ status: 'wrong-protocol' }))
  })

  test('applies to a file, although an argument names the same endpoint', async () => {
    const { id, address } = await peer()
    folderWith({ 'peers.txt': `${address}/p2p/${id}` })
    const { results } = await probeJson([`${address}/p2p/${id}`, '.'])
    expect(results).toMatchObject([{ status: 'verified' }, { status: 'skipped' }])
  })

  test('cannot be lifted by the settings', async () => {
    folderWith({ '.multiaddr.json': '{ "scopes": ["loopback"] }' })
    expect(await run(['probe', '.'])).toMatchObject({ status: 2, stderr: expect.stringContaining('unknown key') })
  })

  test('check opens no connection', async () => {
    const server = await sshServer()
    folderWith({ 'peers.txt': `${server.address}/p2p/${ED25519}` })
    expect((await node([MAIN, 'check', '.', server.address])).stdout).toContain('2 addresses checked')
    expect(server.sockets.length).toBe(0)
  })
})

describe('in files', () => {
  test('what others are meant to dial is probed, and the rest is counted', async () => {
    const [{ id, address }, listener] = [await peer(), await sshServer()]
    const dns = await dnsServer({ '_dnsaddr.a.example': { TXT: [`dnsaddr=${address}/p2p/${id}`] } })
    const kubo = {
      Addresses: { Swarm: [listener.address, `${listener.address}/p2p/${id}/p2p-circuit`], Announce: [address] },
      Bootstrap: [`${address}/p2p/${id}`],
      Peering: { Peers: [{ ID: RSA, Addrs: [address] }] },
      Swarm: { AddrFilters: ['/ip4/127.0.0.0/ipcidr/8'] },
    }
    folderWith({
      'config.json': JSON.stringify(kubo),
      'node.env': lines(
        'SEED=/dnsaddr/a.example',
        `UNKNOWN=${listener.address}`,
        `TEMPLATE=/dns4/$HOST/tcp/1/p2p/${id}`,
        `TYPO=/ip4/127.0.0.1/tpc/1/p2p/${id}`,
      ),
      'README.md': `${listener.address}/p2p/${id}`,
    })
    const report = await probeJson([...LOOPBACK, '--server', dns, '.'])
    expect(report.results).toMatchObject([
      { file: 'config.json', address, status: 'verified' },
      { file: 'config.json', address: `${address}/p2p/${id}`, status: 'verified' },
      { file: 'config.json', status: 'wrong-peer', peerId: id },
      { file: 'node.env', line: 1, column: 6, address: '/dnsaddr/a.example', status: 'verified' },
    ])
    expect(report).toMatchObject({ status: 1, files: 2, malformed: 1, passedOver: 5, ignored: 0 })
    expect(listener.sockets.length).toBe(0)
  })

  test("both of a chain spec's ids for one endpoint are probed, though check calls that an error", async () => {
    const { id, address } = await peer()
    folderWith({
      'spec.json': JSON.stringify({ id: 'a', bootNodes: [`${address}/p2p/${RSA}`, `${address}/p2p/${id}`] }),
    })
    expect((await run(['check', '.'])).status).toBe(1)
    expect((await probeJson([...LOOPBACK, '.'])).results).toMatchObject([
      { status: 'wrong-peer' },
      { status: 'verified' },
    ])
  })

  test('a malformed address does not fail, and every format for people points to check', async () => {
    folderWith({ 'a.env': 'A=/ip4/127.0.0.1/tpc/1' })
    for (const format of ['text', 'github', 'sarif']) {
      const { status, stdout, stderr } = await run(['probe', '--format', format, '.'])
      expect([status, stdout + stderr]).toEqual([0, expect.stringMatching(/1 malformed .*"multiaddr check"/)])
    }
  })

  test('one that could only be scanned has its note', async () => {
    folderWith({ 'a.toml': `a = = "/memory/1/p2p/${RSA}"` })
    const { status, results, notes } = await probeJson(['.'])
    expect([status, results, notes]).toMatchObject([0, [{ status: 'skipped' }], [{ file: 'a.toml' }]])
    expect((await run(['probe', '.'])).stdout).toContain(`a.toml  note  ${notes[0].message}`)
  })

  test('the settings exclude files and give roles, as the flags do', async () => {
    const { address } = await peer()
    const settings = { exclude: ['old'], overrides: [{ files: ['seeds'], role: 'announce' }] }
    folderWith({ '.multiaddr.json': JSON.stringify(settings), old: address, other: address, seeds: address })
    const filesOf = async (...args) => (await probeJson([...LOOPBACK, ...args])).results.map(({ file }) => file)
    expect(await filesOf('.')).toEqual(['seeds'])
    expect(await filesOf('--role', 'bootstrap', '.')).toEqual(['other', 'seeds'])
    expect(await filesOf('--role', 'bootstrap', '--force-exclude', 'old')).toEqual([])
  })

  test('a comment keeps an address from being dialled, or suppresses a status, and check allows both', async () => {
    const [ignored, broken] = [await sshServer(), await sshServer()]
    folderWith({
      'peers.yaml': lines(
        `- ${ignored.address}/p2p/${RSA} # multiaddr-ignore`,
        '# multiaddr-ignore: wrong-protocol',
        `- ${broken.address}/p2p/${RSA}`,
        `- ${broken.address}/p2p/${RSA} # multiaddr-ignore: wrong-peer, unresolved, bad-certificate`,
      ),
    })
    expect(await probeJson([...LOOPBACK, '.'])).toMatchObject({ status: 1, ignored: 2, results: [{ line: 4 }] })
    expect([ignored.sockets.length, broken.sockets.length]).toEqual([0, 1])
    expect((await run(['check', '.'])).status).toBe(0)
  })

  test('the settings suppress a status everywhere', async () => {
    const { address } = await sshServer()
    folderWith({ '.multiaddr.json': '{ "ignore": ["wrong-protocol"] }', a: `${address}/p2p/${RSA}` })
    expect(await probeJson([...LOOPBACK, '.', address])).toMatchObject({ status: 0, ignored: 2, results: [] })
  })

  test('results are in the order of the input, and a file comes once', async () => {
    const memory = (number) => `/memory/${number}/p2p/${RSA}`
    folderWith({ a: memory(5), b: lines(memory(1), memory(2)) })
    const { results, status } = await probeJson(['b', memory(3), '-', 'missing', '.', '-'], { input: memory(4) })
    expect(results.map(({ address }) => address)).toEqual([1, 2, 3, 4, 5].map(memory))
    expect(results.map(({ file }) => file)).toEqual(['b', 'b', undefined, '<stdin>', 'a'])
    expect(status).toBe(2)
  })

  test('10,000 addresses are probed, with one connection to their endpoint, and one more is refused', async () => {
    const server = await sshServer()
    const half = `${server.address}/p2p/${RSA}\n`.repeat(5000)
    folderWith({ a: half, b: half })
    const refusal = { status: 2, stdout: '', stderr: expect.stringContaining('more than 10,000 addresses') }
    expect(await run(['probe', '--json', ...LOOPBACK, server.address, '.'])).toEqual(refusal)
    expect(server.sockets.length).toBe(0)
    expect((await run(['probe', ...LOOPBACK, '.'])).stdout).toContain('10000 wrong-protocol')
    expect(server.sockets.length).toBe(1)
  })
})

describe('output', () => {
  async function mixedFile() {
    const [{ id, address }, broken] = [await peer(), await sshServer()]
    const TXT = [address, broken.address].map((each) => `dnsaddr=${each}/p2p/${id}`)
    const dns = await dnsServer({ '_dnsaddr.two.example': { TXT } })
    const addresses = [
      `${address}/p2p/${id}`,
      `${address}/p2p/${RSA}`,
      `/dnsaddr/two.example/p2p/${id}`,
      '/dnsaddr/gone.example',
    ]
    folderWith({ 'peers.txt': lines(...addresses) })
    return { id, addresses, args: [...LOOPBACK, '--server', dns, 'peers.txt'] }
  }

  test('text has a line for each address, its details, and a summary', async () => {
    const { id, addresses, args } = await mixedFile()
    const { status, stdout, stderr } = await run(['probe', ...args])
    expect([status, stderr]).toEqual([1, ''])
    expect(stdout.replace(/ +(\d+ ms|-) {2}/g, ' TIME ').split('\n')).toEqual([
      `peers.txt:1:1  verified TIME ${addresses[0]}`,
      `peers.txt:2:1  wrong-peer TIME ${addresses[1]}`,
      expect.stringContaining(`  ${id} answered`),
      `peers.txt:3:1  verified TIME ${addresses[2]}`,
      expect.stringMatching(/^ {2}warning {2}1 of 2 endpoints failed: .* is wrong-protocol {2}\[partial\]$/),
      expect.stringMatching(/^ {2}wrong-protocol {2}\/ip4\/127\.0\.0\.1\/.*SSH.*"_dnsaddr.two.example"\)$/),
      `peers.txt:4:1  unresolved TIME ${addresses[3]}`,
      expect.stringContaining('_dnsaddr.gone.example'),
      '',
      '4 addresses: 2 verified, 1 wrong-peer, 1 unresolved; 1 warning',
      '',
    ])
    expect(readFileSync('peers.txt', 'utf8')).toBe(lines(...addresses))
  })

  test('github and sarif have an error for each failure, and offer no other id as a fix', async () => {
    const { id, addresses, args } = await mixedFile()
    const { status, stdout } = await run(['probe', '--format', 'github', ...args])
    expect([status, ...stdout.split('\n')]).toEqual([
      1,
      expect.stringContaining(`::error file=peers.txt,line=2,col=1,title=wrong-peer::${id} answered`),
      expect.stringContaining('::warning file=peers.txt,line=3,col=1,title=partial::1 of 2 endpoints failed'),
      expect.stringContaining('::error file=peers.txt,line=4,col=1,title=unresolved::'),
      '2 errors, 1 warning',
      '',
    ])
    const { results, tool } = await sarifRun('probe', ...args)
    expect(tool.driver.rules.map((rule) => rule.id)).toEqual(['partial', 'unresolved', 'wrong-peer'])
    const region = { startLine: 2, startColumn: 1, endLine: 2, endColumn: addresses[1].length + 1 }
    expect(results).toMatchObject([
      { level: 'error', locations: [{ physicalLocation: { region } }] },
      { level: 'error' },
      { level: 'warning' },
    ])
    expect(stdout + JSON.stringify(results)).not.toMatch(/try:|"fix"/)
  })

  test('silence is tried twice within --timeout, and a terminal sees progress meanwhile', async () => {
    const server = await tcpServer(silent)
    const { stdout, stderr } = await run(['probe', '--timeout', '0.4', server.address], { isTerminal: true })
    expect(stdout).toContain('\x1b[31munreachable\x1b[0m')
    expect(stdout).toContain('within 0.4 s')
    expect(server.sockets.length).toBe(2)
    expect([...new Set(stderr.split('\r\x1b[K'))]).toEqual(['', 'Addresses probed: 0 of 1…'])
    expect(stderr.endsWith('\r\x1b[K')).toBe(true)
  })

  test.each(FORMATS)('%s escapes what a server sends', async (format) => {
    const words = '\x1b]0;x\x07\n::error::[a](b)\u202e'
    const { address } = await tcpServer((socket) => socket.resume().end(words))
    const dns = await dnsServer({ '_dnsaddr.a.example': { TXT: [words, `dnsaddr=/memory/1/http-path/%1B%0A`] } })
    const { stdout } = await run(['probe', '--format', format, '--server', dns, address, '/dnsaddr/a.example'])
    expect(stdout).toContain('wrong-protocol')
    expect(stdout).not.toMatch(/(?!\n)\p{C}|^::error::/mu)
  })

  test.each(FORMATS)('%s shows no secret, though a server or a message repeats it', async (format) => {
    const token = `${MARK}7Kd93mQp1Zx8Vb2Nw5Rt`
    const { address } = await tcpServer((socket) =>
      socket.once('data', (request) => {
        const [, path] = `${request}`.split(' ')
        socket.end(`HTTP/1.1 301 Moved\r\nLocation: ${path}/\r\nContent-Length: 0\r\n\r\n`)
      }),
    )
    const addresses = [
      `${address}/ws/http-path/v3%2F${token}/p2p/${RSA}`,
      `${address}/ws/http-path/a%3Fkey%3D${MARK}/p2p/${RSA}`,
      `/dns4/${token}.example/tcp/1/p2p/${RSA}`,
    ]
    folderWith({ 'a.env': lines(...addresses.map((each) => `PEER=${each} # ${token}`)) })
    const args = ['--format', format, ...LOOPBACK, '--server', await dnsServer({}), '.', ...addresses]
    const { stdout, stderr } = await run(['probe', ...args])
    expect(stdout).toMatch(/wrong-protocol.*unresolved/s)
    expect((stdout + stderr).toLowerCase()).not.toContain(MARK)
  })

  test('no secret shows, in any part of an address', async () => {
    folderWith({})
    // Every host becomes a name that has no record, so nothing is dialled.
    const withNames = textWithSecret.map((text) =>
      text.replace(/\/ip[46]\//g, '/dns/').replace(/192\.0\.2\.1|\[?::1\]?/g, 'a.example'),
    )
    const args = ['--server', await dnsServer({}), '--role', 'bootstrap', '-']
    const property = fc.asyncProperty(withNames, fc.constantFrom(...FORMATS), async (text, format) => {
      const { stdout, stderr } = await run(['probe', '--format', format, ...args], {
        input: JSON.stringify({ peers: [text] }),
      })
      expect((stdout + stderr).toLowerCase()).not.toContain(MARK)
      expect(stdout + stderr).not.toContain('not valid JSON')
    })
    const withQuote = `/dns/a.example/tpc/443/https/http-path/user:${MARK}${MARK}"@example.com`
    const examples = FORMATS.map((format) => [withQuote, format])
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60), examples })
  })
})

test.each([
  '',
  '--fix .',
  '--timeout 0 .',
  '--timeout 5s .',
  '--timeout=-1 .',
  '--scopes lan .',
  '--scopes public, .',
  '--server a:b:c .',
  '--json --format sarif .',
])('probe %s is a usage error', async (args) => {
  folderWith({})
  const result = await run(['probe', ...args.split(' ').filter(Boolean)])
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('multiaddr probe --help') })
})
