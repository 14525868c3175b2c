import { spawnSync } from 'node:child_process'
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { rewriteFile } from '../../src/cli/rewrite.js'
import { checkJson, folderWith, run } from '../support/cli.js'
import { MAIN } from '../support/command.js'
import { ED25519 } from '../support/helpers.js'
import { sarifRun } from '../support/sarif.js'
import { MARK, textWithSecret } from '../support/secrets.js'

const read = (path) => readFileSync(path, 'utf8')

const BAD_ENV = 'A=/ip4/0.0.0.0/tcp/1\nB=SECRET:/ip4/example.com/tcp/1\nC=/ip4/$C/tcp/1\n'

test.each([
  ['/ip4/192.0.2.1/udp/1/quic', 0],
  ['--strict /ip4/192.0.2.1/udp/1/quic', 1],
  ['--target rust /unix/run/a.sock', 1],
  ['--role announce /ip4/0.0.0.0/tcp/1', 1],
  ['192.0.2.1:4001', 1],
  ['enr:-IS4QAbCd', 1],
  ['/etc/missing/config.json', 2],
  ['-', 1],
])('%s exits with %i', async (args, status) => {
  expect((await run(['check', ...args.split(' ')], { input: '/ip4/192.0.2.1/tpc/1' })).status).toBe(status)
})

test.each(['/scion/1/ip4/192.0.2.1', '/scion/1', '/yggdrasil/abc/tcp/80', '/scion/a/dns4/example.com'])(
  '%s is no file and starts like an address, with an unknown protocol',
  async (argument) => {
    expect(await checkJson(argument)).toMatchObject({ status: 1, findings: [{ rule: 'unknown-protocol', column: 2 }] })
  },
)

test.each(['/missing/config', '/missing/ipfs/config', '/missing/1/peers.txt', '/etc/missing/tcp/peers', 'missing/1'])(
  '%s is a missing file',
  async (argument) => {
    expect(await checkJson(argument)).toMatchObject({ status: 2, stderr: expect.stringContaining('no such file') })
  },
)

test.each([
  [ED25519, `a peer id, not an address; add its host and port, as in /ip4/192.0.2.1/tcp/4001/p2p/${ED25519}`],
  ['0x04c0000201060fa1', 'in hex; give its text instead: /ip4/192.0.2.1/tcp/4001'],
  ['04 C0 00 02 01 06 0F A1', 'hex pairs; give its text instead: /ip4/192.0.2.1/tcp/4001'],
  ['BMAAAgEGD6E=', 'in base64; give its text instead: /ip4/192.0.2.1/tcp/4001'],
  ['[4, 192, 0, 2, 1, 6, 15, 161]', 'decimal numbers; give its text instead: /ip4/192.0.2.1/tcp/4001'],
  ['4 192 0 2 1 6 15 161', 'decimal numbers; give its text instead: /ip4/192.0.2.1/tcp/4001'],
  ['0x04c000', 'in hex, but not those of a valid address'],
  ['0x04c0000201f', 'in hex, but not those of a valid address'],
  ['{ "Addresses": ["/ip4/192.0.2.1/tcp/4001"] }', 'JSON, not a file or an address; pipe it in'],
  [ED25519.slice(0, -1), 'an incomplete or mistyped peer id'],
  ['Qmake', 'no such file'],
  ['deadbeef', 'no such file'],
])('the argument %s is explained', async (argument, message) => {
  expect(await checkJson(argument)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
})

describe('--format', () => {
  test('text has the position, the caret, the fix and a summary', async () => {
    folderWith({ 'bad.env': BAD_ENV })
    const lines = [
      'bad.env:2:15  error  "example.com" is a host name, not an IPv4 address  [host-name]',
      '  /ip4/example.com/tcp/1',
      '       ^^^^^^^^^^^',
      '  try: /dns4/example.com/tcp/1',
      '',
      '2 addresses checked, 1 skipped because of placeholders: 1 error, 0 warnings',
    ]
    expect(await run(['check', 'bad.env'])).toEqual({ status: 1, stdout: `${lines.join('\n')}\n`, stderr: '' })
  })

  test('json is complete even after files that cannot be read', async () => {
    folderWith({ 'bad.env': BAD_ENV, bin: '\0\0\0' })
    expect(await checkJson('--format', 'json', 'missing', 'bin', 'bad.env')).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^(multiaddr: .*\n){2}$/),
      files: 1,
      checked: 2,
      skipped: 1,
      records: 0,
      notes: [],
      findings: [
        {
          file: 'bad.env',
          line: 2,
          column: 15,
          severity: 'error',
          rule: 'host-name',
          address: '/ip4/example.com/tcp/1',
          message: '"example.com" is a host name, not an IPv4 address',
          fix: '/dns4/example.com/tcp/1',
          safe: true,
        },
      ],
    })
  })

  const AWKWARD_NAME = 'a,b:%0A #?é\n::error::c'

  test('github has one command for each finding, whatever the name and the address contain', async () => {
    folderWith({ [AWKWARD_NAME]: '/dns/a/udp/1/quic/http-path/%0A' })
    const { status, stdout } = await run(['check', '--format', 'github', '.', '/tcp/x\n::error::y'])
    const [argument, file, ...rest] = stdout.split('\n')
    expect([status, rest]).toEqual([1, ['2 addresses checked: 1 error, 1 warning', '']])
    expect(argument).toMatch(/^::error title=invalid-value::/)
    const [, properties, text] = /^::warning (.*?)::(.*)/.exec(file)
    expect(properties.split(',').map(decodeURIComponent)).toEqual([
      `file=${AWKWARD_NAME}`,
      'line=1',
      'col=14',
      'title=retired-transport',
    ])
    expect(decodeURIComponent(text)).toMatch(/\ntry: \/dns\/a\/udp\/1\/quic-v1\/http-path\/%0A$/)
  })

  test('github ends with a notice of the totals when there are more annotations than a step shows', async () => {
    const lastLineFor = async (count) => {
      const input = '/ip4/192.0.2.1/tpc/1\n'.repeat(count)
      return (await run(['check', '--format', 'github', '-'], { input })).stdout.trimEnd().split('\n').at(-1)
    }
    expect(await lastLineFor(10)).toBe('10 addresses checked: 10 errors, 0 warnings')
    expect(await lastLineFor(11)).toMatch(/^::notice title=multiaddr::11 addresses checked: 11 errors.* only 10 /)
  })

  test.each([
    [2, 4998, []],
    [2, 5001, [/2 errors, 5001 warnings.* leaves out the last 3;/]],
    [5001, 1, [/5001 errors, 1 warning.* leaves out the last 2;/]],
  ])('sarif keeps 5,000 of %i errors and %i warnings, errors first', async (errors, warnings, messages) => {
    folderWith({ 'a.txt': '/dns/a/udp/1/quic\n'.repeat(warnings), 'b.txt': '/dns/a/tcp/65536\n'.repeat(errors) })
    const { stdout, stderr } = await run(['check', '--format', 'sarif', '.'])
    const [{ results, invocations }] = JSON.parse(stdout).runs
    expect(results).toHaveLength(5000)
    expect(results.findLastIndex(({ level }) => level === 'error')).toBe(Math.min(errors, 5000) - 1)
    const notifications = messages.map((text) => ({ level: 'warning', message: { text: expect.stringMatching(text) } }))
    expect(invocations).toEqual([{ executionSuccessful: true, toolExecutionNotifications: notifications }])
    expect(stderr.includes('leaves out')).toBe(messages.length > 0)
  })

  test('sarif is valid by the schema of 2.1.0, and contains no link or placeholder', async () => {
    const folder = folderWith({ [AWKWARD_NAME]: '/ip6/[::1]/tcp/1', 'warn.txt': '/dns/a/udp/1/quic', empty: '' })
    const runOf = (...args) => sarifRun('check', ...args)

    const { results, tool } = await runOf('.')
    expect(tool.driver.rules).toMatchObject([{ id: 'brackets' }, { id: 'retired-transport' }])
    expect(results.map(({ level }) => level)).toEqual(['error', 'warning'])
    const { artifactLocation, region } = results[0].locations[0].physicalLocation
    expect(decodeURIComponent(new URL(artifactLocation.uri, 'file:///').pathname)).toBe(`/${AWKWARD_NAME}`)
    expect(region).toEqual({ startLine: 1, startColumn: 6, endLine: 1, endColumn: 11 })
    expect(results[0].message.text).toContain(String.raw`/ip6/\[::1\]/tcp/1`)

    expect((await runOf('/tcp/1{0,1}x/tpc/1', `${folder}/warn.txt`)).results[0].message.text).toContain('{{0,1}}')
    expect(await runOf('empty')).toMatchObject({ results: [], invocations: [{ executionSuccessful: true }] })
    expect(await runOf('missing')).toMatchObject({ invocations: [{ executionSuccessful: false }] })
  })

  test('a fingerprint survives moved lines and a changed password, and tells equal findings apart', async () => {
    const [first, second] = ['A=/ip4/0.0.0.0/tpc/1', 'B=/ip4/0.0.0.0/tpc/2']
    folderWith({})
    async function fingerprintsOf(...lines) {
      writeFileSync('a.env', lines.join('\n'))
      const { results } = await sarifRun('check', 'a.env')
      return results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash)
    }
    const [one, two, three] = await fingerprintsOf(`${first} # password`, second, first)
    expect(new Set([one, two, three]).size).toBe(3)
    expect(await fingerprintsOf('# new', second, `${first} # another`)).toEqual([two, one])
  })

  test('each has the note on a file that could only be scanned, which does not fail', async () => {
    folderWith({ 'a.toml': 'a = = "/ip4/127.0.0.1/tcp/0"', 'b.toml': 'a = = 1' })
    const { status, notes } = await checkJson('--strict', '.')
    expect([status, notes]).toEqual([0, [{ file: 'a.toml', message: expect.stringContaining('TOML') }]])
    const [{ message }] = notes
    for (const flags of [[], ['--diff'], ['--fix']]) {
      expect((await run(['check', ...flags, '.'])).stdout).toContain(`a.toml  note  ${message}\n`)
    }
    expect((await run(['check', '--format', 'github', '.'])).stdout).toContain(
      `::notice file=a.toml::a.toml: ${message}\n`,
    )
    const { results, invocations } = await sarifRun('check', '.')
    expect([results, invocations[0].toolExecutionNotifications]).toMatchObject([[], [{ level: 'note' }]])
  })

  test('none shows a secret of a file, with --diff and --fix too', async () => {
    folderWith({})
    const files = (text) => ({
      'kubo.json': JSON.stringify({ Addresses: { Announce: [text] }, Bootstrap: [text] }),
      'compose.yaml': `services:\n  a:\n    command: [polkadot, --bootnodes, ${JSON.stringify(text)}]\n`,
      'node.toml': `[Libp2p]\nListenAddresses = [${JSON.stringify(text)}]\n`,
    })
    const calls = ['text', 'json', 'github', 'sarif'].map((format) => ['--format', format])
    const property = fc.asyncProperty(textWithSecret, async (text) => {
      for (const [name, content] of Object.entries(files(text))) writeFileSync(name, content)
      for (const args of [...calls, ['--diff'], ['--diff', '--json'], ['--fix']]) {
        const { stdout, stderr } = await run(['check', '--strict', ...args, '.'])
        expect((stdout + stderr).toLowerCase()).not.toContain(MARK)
      }
    })
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 30) })
  })
})

describe('--fix', () => {
  const BROKEN = 'A=/ip4/192.0.2.1/tpc/1 # a secret\r\nB=/ip4/192.0.2.1/udp/1/quic\r\n'
  const FIXED = BROKEN.replace('tpc', 'tcp')

  test('fixes errors, and with --strict warnings too', async () => {
    folderWith({ 'a.env': BROKEN })
    const { status, stdout } = await run(['check', '--fix', '.'])
    expect([status, read('a.env')]).toEqual([0, FIXED])
    expect(stdout).toMatch(/^a\.env:1:\d+ {2}fixed\n- .*tpc\/1\n\+ .*tcp\/1\n.*, 1 fixed: 0 errors, 1 warning\n$/s)
    expect(await checkJson('--fix', '--strict', '.')).toMatchObject({ status: 0, fixed: 1, findings: [] })
    expect(read('a.env')).toBe(FIXED.replace('quic', 'quic-v1'))
  })

  test('has the status of what remains, and does not write a file that it cannot fix', async () => {
    folderWith({ 'a.env': BROKEN, 'b.env': 'A=/ip4/192.0.2.300/tcp/1' })
    const { ino, mtimeMs } = statSync('b.env')
    expect(await checkJson('--fix', '.')).toMatchObject({ status: 1, fixed: 1, findings: [{}, { file: 'b.env' }] })
    expect(statSync('b.env')).toMatchObject({ ino, mtimeMs })
  })

  test('shows a guess, says that it is one, and neither counts nor writes it', async () => {
    const guess = 'B=/ip4/None/tcp/1\n'
    folderWith({ 'a.env': `A=/ip4/192.0.2.1/tpc/1\n${guess}` })
    expect((await checkJson('.')).findings).toMatchObject([{ safe: true }, { fix: '/dns4/None/tcp/1', safe: false }])
    expect((await run(['check', '.'])).stdout.match(/try: .*\n.*/g)).toEqual([
      'try: /ip4/192.0.2.1/tcp/1\n',
      'try: /dns4/None/tcp/1\n  (a suggestion, which --fix does not write)',
    ])
    expect((await run(['check', '--diff', '.'])).stdout).toContain('--fix would fix 1; 1 fix is only suggested\n')
    const { status, stdout } = await run(['check', '--fix', '--strict', '.'])
    expect(stdout).toContain('1 fixed: 1 error, 0 warnings; 1 fix is only suggested\n')
    expect([status, read('a.env')]).toEqual([1, `A=/ip4/192.0.2.1/tcp/1\n${guess}`])
  })

  test('replaces a file in one step, and keeps its mode and a link to it', async () => {
    folderWith({ 'real/a.env': BROKEN })
    chmodSync('real/a.env', 0o751)
    symlinkSync('real/a.env', 'link.env')
    const before = statSync('real/a.env')
    await run(['check', '--fix', 'link.env'])
    const after = statSync('real/a.env')
    expect([read('real/a.env'), after.mode, lstatSync('link.env').isSymbolicLink()]).toEqual([FIXED, before.mode, true])
    expect(after.ino).not.toBe(before.ino)
    expect(readdirSync('real')).toEqual(['a.env'])
  })

  test('keeps hard links', async () => {
    folderWith({ 'a.env': 'A=/ipv4/192.0.2.1/tcp/1\n' })
    linkSync('a.env', 'b.env')
    await run(['check', '--fix', 'a.env'])
    expect([read('b.env'), statSync('b.env').nlink]).toEqual(['A=/ip4/192.0.2.1/tcp/1\n', 2])
    expect(readdirSync('.')).toEqual(['a.env', 'b.env'])
  })

  test('leaves a file alone that has changed since it was read', () => {
    folderWith({ 'a.env': 'old' })
    const asRead = readFileSync('a.env')
    writeFileSync('a.env', 'new')
    expect(() => rewriteFile('a.env', asRead, Buffer.from('fixed'))).toThrow('the file changed')
    expect([read('a.env'), readdirSync('.')]).toEqual(['new', ['a.env']])
  })

  test('leaves the old file intact when a write fails halfway, and continues', () => {
    const large = BROKEN + '# padding\n'.repeat(1000)
    folderWith({ 'a.env': large, 'b.env': large, 'c.env': BROKEN })
    linkSync('b.env', 'b.link')
    // The limit is one block for each file that the command writes.
    const limited = [
      '-c',
      'ulimit -f 1 && exec "$@"',
      'sh',
      process.execPath,
      MAIN,
      'check',
      '--fix',
      '--json',
      '*.env',
    ]
    const { status, stdout, stderr } = spawnSync('sh', limited, { encoding: 'utf8' })
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^(multiaddr: [ab]\.env: not fixed: file too large\n){2}$/),
    ])
    expect(JSON.parse(stdout)).toMatchObject({
      fixed: 1,
      findings: [{ file: 'a.env', severity: 'error' }, {}, {}, {}, {}],
    })
    expect(['a.env', 'b.env', 'c.env'].map(read)).toEqual([large, large, FIXED])
    expect(readdirSync('.')).toEqual(['a.env', 'b.env', 'b.link', 'c.env'])
  })

  test('with --diff shows only the addresses, and writes nothing', async () => {
    folderWith({ 'a.env': BROKEN })
    const result = await run(['check', '--diff', '.'])
    expect(result.stdout.split('\n')).toEqual([
      expect.stringMatching(/^a\.env:1:\d+$/),
      '- /ip4/192.0.2.1/tpc/1',
      '+ /ip4/192.0.2.1/tcp/1',
      '',
      '2 addresses checked: 1 error, 1 warning; --fix would fix 1',
      '',
    ])
    expect(await run(['check', '--fix', '--diff', '.'])).toEqual(result)
    expect((await checkJson('--diff', '.')).changes).toMatchObject([{ file: 'a.env', after: '/ip4/192.0.2.1/tcp/1' }])
    expect([result.status, read('a.env')]).toEqual([1, BROKEN])
  })
})

describe('a reader that closes the pipe early', () => {
  const WARNINGS = '/ip4/192.0.2.1/udp/1/quic\n'.repeat(1500)
  const shell = (line) => spawnSync('bash', ['-c', line, 'bash', process.execPath, MAIN], { encoding: 'utf8' })

  test('hides no error', () => {
    folderWith({ a: WARNINGS, b: WARNINGS, z: '/ip4/192.0.2.1/tpc/1' })
    const { status, stdout, stderr } = shell('set -o pipefail; "$@" check . | head -1')
    expect([status, stdout, stderr]).toEqual([1, expect.stringMatching(/^a:1:.*\n$/), ''])
  })

  test('stops no fix, also when it reads standard error', () => {
    folderWith({ a: WARNINGS, b: '\0\0\0', z: '/ip4/192.0.2.1/tpc/1' })
    expect(shell('set -o pipefail; "$@" check --fix --json a b z 2>&1 | true').status).toBe(2)
    expect(read('z')).toBe('/ip4/192.0.2.1/tcp/1')
  })
})
