import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { checkJson, folderWith, run } from '../support/cli.js'
import { MAIN, node, pathTo } from '../support/command.js'
import { RSA } from '../support/helpers.js'
import { Registry } from '../support/kit.js'
import { MARK, textWithSecret } from '../support/secrets.js'
import { dnsServer } from '../support/servers.js'

const COMMANDS = ['inspect', 'convert', 'check', 'probe', 'resolve', 'protocols']

const prints = (...lines) => ({ status: 0, stdout: `${lines.join('\n')}\n`, stderr: '' })

describe('the command', () => {
  test('runs as a program, and has a version', async () => {
    const { version } = JSON.parse(readFileSync(pathTo('package.json')))
    expect(await node([MAIN, '--version'])).toEqual(prints(version))
  })

  test('prints its help when it is given nothing', async () => {
    const help = await run([])
    expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage'), stderr: '' })
    for (const args of [['help'], ['--help'], ['-h']]) expect(await run(args)).toEqual(help)
  })

  test.each(COMMANDS)('%s has its own help, with an example', async (name) => {
    const help = await run([name, '--help'])
    expect(help.stdout).toMatch(new RegExp(`^Examples?\n  multiaddr ${name} `, 'm'))
    expect(await run(['help', name])).toEqual(help)
  })

  test('says what to do with a file in the place of a command', async () => {
    folderWith({ 'a.env': '' })
    expect(await run(['a.env'])).toMatchObject({ status: 2, stderr: expect.stringContaining('multiaddr check') })
  })

  test.each([`enode://${'ab'.repeat(64)}@192.0.2.1:30303?discport=1`, `${'ab'.repeat(20)}@a.example:1`])(
    "names another network's notation in every subcommand: %s",
    async (input) => {
      const [{ message }] = (await checkJson(input)).findings
      expect(message).toMatch(/^this is .*, not a multiaddr$/)
      for (const args of [
        [input],
        ['inspect', input],
        ['convert', '--to', 'hex', input],
        ['convert', '--to', 'text'],
      ]) {
        expect(await run(args, { input })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) })
      }
    },
  )

  test('shows no secret in an error or a finding', async () => {
    folderWith({})
    const calls = (secret) => [
      [secret],
      ['inspect', secret],
      ['convert', '--to', 'url', secret],
      ['check', secret],
      ['check', '--format', 'sarif', secret],
      ['check', '--target', secret, '.'],
      ['protocols', secret],
      ['protocols', '--protocols', secret],
    ]
    const property = fc.asyncProperty(textWithSecret, async (secret) => {
      for (const args of calls(secret)) {
        const { status, stdout, stderr } = await run(args)
        // What is printed for a valid address is that address.
        const isResult = status === 0 && args[0] !== 'check'
        expect((isResult ? stderr : stdout + stderr).toLowerCase()).not.toContain(MARK)
      }
    })
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 60) })
  })

  test('shows no token of a path, and no word that follows an address', async () => {
    const token = `${MARK}7Kd93mQp1Zx8Vb2Nw5Rt`
    for (const input of [`/dns/a/tpc/1/https/http-path/${token}`, `/dns/a/tpc/1 --key ${MARK}`]) {
      for (const args of [['inspect'], ['convert', '--to', 'hex'], ['resolve'], ['check'], ['check', '.', '--role']]) {
        const { stdout, stderr } = await run([...args, input])
        expect(stdout + stderr).toMatch(/\/dns\/a\/tpc\/1/)
        expect(stdout + stderr).not.toContain(MARK)
      }
    }
    expect((await run(['check', `/missing/${token}`])).stderr).toMatch(/\/missing\/\*+: no such file/)
  })

  test.each([
    [['chek', '.']],
    [['constructor']],
    [['inspect']],
    [['inspect', '--nope', '/tcp/1']],
    [['inspect', '--dialect', 'java', '/tcp/1']],
    [['convert', '/tcp/1']],
    [['check']],
    [['check', '--format', 'xml', '.']],
    [['check', '--json', '--format', 'sarif', '.']],
    [['check', '--diff', '--format', 'github', '.']],
    [['check', '--fix', '-']],
    [['check', '--fix', '/ip4/192.0.2.1/tpc/1']],
    [['resolve', '--server', 'a b', '/dns/a.example']],
    [['protocols', '--protocols', 'missing.csv']],
  ])('exits with 2 and no stack for %j', async (args) => {
    const { status, stdout, stderr } = await run(args)
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^multiaddr: .+\n(Run .*\n)?$/)
  })

  test('colours only a terminal, and not with NO_COLOR', async () => {
    const isColoured = async (options) => (await run(['inspect', '/x'], options)).stderr.includes('\x1b[')
    expect(await isColoured({ isTerminal: true })).toBe(true)
    expect(await isColoured({ isTerminal: true, env: { NO_COLOR: '1' } })).toBe(false)
    expect(await isColoured({})).toBe(false)
  })

  test('never passes an escape sequence on to the terminal', async () => {
    const hostile = '/dns/a\x1b[2J\u009b\u202e'
    folderWith({ 'a\u009b\x1b.txt': '/ip4/192.0.2.1/tpc/1/http-path/\x1b\u009b\u202e' })
    for (const args of [
      ['inspect', hostile],
      ['inspect', '--json', '/unix/%1B%C2%9B'],
      ['inspect', '/unix/%1B%C2%9B'],
      ['check', '--json', hostile],
      ...['text', 'json', 'github', 'sarif'].map((format) => ['check', '--format', format, '.']),
      ['check', '--diff', '.'],
    ]) {
      const { stdout, stderr } = await run(args)
      expect(stdout + stderr).toMatch(/^[\P{C}\n]+$/u)
    }
  })
})

describe('inspect', () => {
  test('shows the address and each component, from text or hex', async () => {
    const expected = prints(
      'text       /ip4/127.0.0.1/udp/1234',
      'hex        0x047f000001910204d2',
      'transport  udp',
      'scope      loopback',
      'url        udp://127.0.0.1:1234',
      '',
      'name  code  value      bytes',
      'ip4   4     127.0.0.1  047f000001',
      'udp   273   1234       910204d2',
    )
    expect(await run(['inspect', '/ip4/127.0.0.1/udp/1234'])).toEqual(expected)
    expect(await run(['inspect', '0x047F000001910204d2'])).toEqual(expected)
  })

  test.each([
    ['/ip4/192.0.2.1/tcp/80', '/ip4/192.0.2.1/tcp/80'],
    ['04c0000201060050', '/ip4/192.0.2.1/tcp/80'],
    ['0x060050', '/tcp/80'],
    ['[::1]:80', '/ip6/::1/tcp/80'],
    ['wss://example.com', '/dns/example.com/tcp/443/tls/ws'],
  ])('takes %s, with or without its name', async (input, expected) => {
    const result = await run(['inspect', '--json', input])
    expect(JSON.parse(result.stdout).text).toBe(expected)
    expect(await run([input, '--json'])).toEqual(result)
    expect(await run(['--json', input])).toEqual(result)
  })

  test('gives the same as data', async () => {
    const { stdout } = await run(['inspect', '--json', `/dns/example.com/tcp/443/wss/p2p/${RSA}`])
    expect(JSON.parse(stdout)).toMatchObject({
      transport: 'wss',
      scope: 'public',
      peer: RSA,
      url: 'wss://example.com/',
      components: [{}, { name: 'tcp', code: 6, value: '443', hex: '0x0601bb' }, { name: 'wss' }, {}],
    })
  })

  test.each([
    [
      '/ip4/example.com/tcp/1',
      'error  "example.com" is a host name, not an IPv4 address',
      `${' '.repeat(7)}^^^^^^^^^^^\n  try: /dns4/example.com/tcp/1`,
    ],
    ['0x0600012900000000000000', 'error  ip6: 16 bytes are needed and 7 remain', `${' '.repeat(10)}^^`],
    ['060001290000', 'error  ip6: 16 bytes are needed and 2 remain', `${' '.repeat(8)}^^`],
    ['0x06zz', 'error  expected pairs of hex digits, found "0x06zz"', '  ^^^^^^'],
  ])('puts a caret under the fault in %s', async (input, message, below) => {
    expect(await run(['inspect', input])).toEqual({
      status: 1,
      stdout: '',
      stderr: `${message}\n  ${input}\n${below}\n`,
    })
  })
})

describe('convert', () => {
  test.each([
    ['--to hex /tcp/1 /udp/2', '0x060001', '0x91020002'],
    ['--to text 0x060001 [::1]:80 ws://a.example', '/tcp/1', '/ip6/::1/tcp/80', '/dns/a.example/tcp/80/ws'],
    ['--to url /dns/a.example/tcp/443/https', 'https://a.example/'],
    ['--dialect go --to-dialect standard /unix/run/a.sock', '/unix/%2Frun%2Fa.sock'],
    ['--to hex --to-dialect rust /memory/4', '0x89060000000000000004'],
  ])('%s', async (args, ...lines) => {
    expect(await run(['convert', ...args.split(' ')])).toEqual(prints(...lines))
  })

  test('reports a bad line with its number, and goes on', async () => {
    const { status, stdout, stderr } = await run(['convert', '--to', 'hex'], {
      input: '\ufeff/tcp/1\r\n\n/tpc/2\r/tcp/3',
    })
    expect([status, stdout]).toEqual([1, '0x060001\n0x060003\n'])
    expect(stderr).toMatch(/^line 3 {2}error .*try: \/tcp\/2\n$/s)
  })

  test('refuses a line that is not UTF-8 or has no end, instead of changing it', async () => {
    const input = Buffer.from(`/dns/caf\xe9\n/tcp/1${'/'.repeat(3e6)}x\n/tcp/2`, 'latin1')
    const { stdout, stderr } = await run(['convert', '--to', 'text'], { input })
    expect([stdout, stderr.match(/^line \d/gm)]).toEqual(['/tcp/2\n', ['line 1', 'line 2']])
  })

  test('ends quietly when its pipe closes', async () => {
    const child = spawn(process.execPath, [MAIN, 'convert', '--to', 'hex'])
    child.stdout.once('data', () => child.stdout.destroy())
    child.stdin.on('error', () => {}).write('/tcp/1\n'.repeat(500_000))
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]])
  })
})

describe('protocols', () => {
  test('lists the registry', async () => {
    const { stdout } = await run(['protocols'])
    expect(stdout.trim().split('\n')).toHaveLength(1 + [...Registry.standard].length)
    expect(stdout).toMatch(/^p2p +421 +variable +ipfs$/m)
  })

  test('of a file are known to every subcommand', async () => {
    folderWith({ 'mine.csv': 'code, size, name, comment\n0x300001, V, service,\n' })
    const own = ['--protocols', 'mine.csv']
    const listed = JSON.parse((await run(['protocols', '--json', '--dialect', 'rust', ...own])).stdout)
    expect(listed.map(({ name }) => name)).toEqual(expect.arrayContaining(['service', 'x-parity-ws']))
    expect(await run(['convert', '--to-dialect', 'go', ...own, '/service/a'])).toEqual(prints('/service/a'))
    expect((await run(['check', '--target', 'go', ...own, '/dns/a/tcp/1/service/a'])).status).toBe(0)
  })

  test('of a bad file are refused with its name and line', async () => {
    folderWith({ 'bad.csv': '\n9000, 7, odd' })
    const { status, stderr } = await run(['protocols', '--protocols', 'bad.csv'])
    expect([status, stderr]).toEqual([2, expect.stringMatching(/bad\.csv: line 2/)])
  })
})

describe('resolve', () => {
  test('asks the server that it is given', async () => {
    const server = await dnsServer({ 'a.example': { A: ['192.0.2.1'] }, 'broken.example': 2 })
    const resolve = (address) => run(['resolve', '--server', server, address])
    expect(await resolve('/dns/a.example/tcp/443/wss')).toEqual(prints('/ip4/192.0.2.1/tcp/443/tls/sni/a.example/ws'))
    expect(await resolve('/dns/b.example')).toMatchObject({ status: 1, stderr: expect.stringMatching(/no addresses/) })
    expect(await resolve('/dns/broken.example')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/could not/),
    })
    expect((await resolve('/dns/user:secret@b.example')).stderr).toMatch(/^multiaddr: .*\*+@b\.example"\n$/)
  })
})
