import { execFileSync } from 'node:child_process'
import { readFileSync, symlinkSync, truncateSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { checkJson, folderWith, reportedBy, run } from '../support/cli.js'
import { pathTo } from '../support/command.js'

const BAD = '/ip4/192.0.2.1/tpc/1\n'

const badFiles = (...paths) => Object.fromEntries(paths.map((path) => [path, BAD]))

describe('a folder', () => {
  test('gives its configs, dot files and scripts, in the order of their paths', async () => {
    const configs = ['.env', '.github/ci.yml', 'Dockerfile', 'a-b/c.toml', 'a.json', 'a/b.yaml', 'start.sh']
    folderWith(badFiles(...configs))
    expect(await reportedBy('.')).toEqual(configs)
    expect((await run(['check', '.'])).stdout).toMatch(/^7 addresses checked in 7 files: 7 errors, 0 warnings$/m)
  })

  test('skips what is not a config without a message, unless that file is named', async () => {
    const named = ['README.md', 'a/node_modules/b/c.json', 'main.GO', 'src/a.ts', 'tool']
    folderWith({
      ...badFiles(...named, '.git/config'),
      tool: `#!/usr/bin/env python3\n${BAD}`,
      'logo.png': `\x89PNG\0\0\0${BAD}`,
      'late.bin': `${BAD.repeat(500)}\0`,
      'huge.bin': '',
    })
    truncateSync('huge.bin', 2 ** 28)
    expect(await checkJson('.')).toEqual({
      status: 0,
      stderr: '',
      notes: [],
      files: 0,
      checked: 0,
      skipped: 0,
      records: 0,
      findings: [],
    })
    expect(await reportedBy('.', ...named)).toEqual(named)
    expect(await checkJson('logo.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('binary') })
  })

  test('names a file whose comment has an unknown rule, with status 2', async () => {
    folderWith({ 'a.yaml': `# multiaddr-ignore: no-such-rule\na: ${BAD}` })
    const { status, stderr } = await run(['check', '.'])
    expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.yaml: line 1.*"no-such-rule"/)])
  })

  test('has long files, which are read to their end', async () => {
    folderWith({ long: '# padding\n'.repeat(2000) + BAD })
    expect((await checkJson('.')).findings).toMatchObject([{ line: 2001 }])
  })

  test('has files in UTF-16 that are not binary', async () => {
    folderWith({ 'a.txt': Buffer.from(`\ufeff${BAD}`, 'utf16le'), 'b.txt': Buffer.from(BAD, 'utf16le') })
    expect(await reportedBy('.')).toEqual(['a.txt', 'b.txt'])
  })

  test('follows only the links that are named, and opens no pipe', async () => {
    folderWith(badFiles('a/b.env'))
    symlinkSync('..', 'a/loop')
    symlinkSync('self', 'self')
    symlinkSync('a/b.env', 'link.env')
    execFileSync('mkfifo', ['pipe'])
    expect(await checkJson('.')).toMatchObject({ stderr: '', files: 1 })
    expect(await reportedBy('link.env', 'a/loop')).toEqual(['a/loop/a/b.env', 'link.env'])
  })

  test('is merged with other arguments, so that each file comes once and in order', async () => {
    folderWith(badFiles('a/1', 'a/2', 'b', 'c/1'))
    expect(await reportedBy('c/', './b', 'a//2', './a', 'b', '*/1')).toEqual(['a/1', 'a/2', 'b', 'c/1'])
  })
})

describe('.gitignore', () => {
  const tree = {
    '.gitignore': '*.local\r\n/top\nbuild/\ncache\n!keep.local\n',
    'sub/.gitignore': '!cache\n/own\n!b.local\n',
    ...badFiles('a.local', 'A.LOCAL', 'keep.local', 'top', 'own', 'build/a', 'build/b.local', 'cache/a'),
    ...badFiles('sub/top', 'sub/own', 'sub/build', 'sub/a.local', 'sub/b.local', 'sub/cache/a', 'sub/cache/c.local'),
  }
  const inSub = ['sub/b.local', 'sub/build', 'sub/cache/a', 'sub/top']

  test('is read as git reads it', async () => {
    folderWith(tree)
    expect(await reportedBy('.')).toEqual(['A.LOCAL', 'keep.local', 'own', ...inSub])
  })

  test('applies from above, up to the root of the repository', async () => {
    folderWith({ ...tree, '.git/info/exclude': 'top' })
    process.chdir('sub')
    expect(await reportedBy('.')).toEqual(['b.local', 'build', 'cache/a'])
  })

  test('does not apply to what is named', async () => {
    folderWith(tree)
    expect(await reportedBy('a.local', 'build', 'sub')).toEqual(['a.local', 'build/a', ...inSub])
  })

  test('does not reach into another repository', async () => {
    folderWith({ '.gitignore': '*.env', 'inner/.git': 'gitdir: ../.git/modules/inner', ...badFiles('inner/a.env') })
    expect(await reportedBy('.')).toEqual(['inner/a.env'])
  })
})

describe('a glob', () => {
  const tree = badFiles('.a.yaml', '[id].json', 'a.md', 'a.yaml', 'd/b.yaml', 'd/e/c.yml', 'node_modules/x.yaml')

  test.each([
    ['*.yaml', ['.a.yaml', 'a.yaml']],
    ['**/*.yaml', ['.a.yaml', 'a.yaml', 'd/b.yaml']],
    ['./d/**/*.{yaml,yml}', ['d/b.yaml', 'd/e/c.yml']],
    ['{d/e,f}/*', ['d/e/c.yml']],
    ['d/*', ['d/b.yaml', 'd/e/c.yml']],
    ['d/*/', ['d/e/c.yml']],
    ['a.*', ['a.yaml']],
    ['*.md', ['a.md']],
    ['[id].json', ['[id].json']],
  ])('%s', async (glob, files) => {
    folderWith(tree)
    expect(await reportedBy(glob)).toEqual(files)
  })

  test('may be absolute, or start above', async () => {
    const folder = folderWith(tree)
    process.chdir('d/e')
    expect(await reportedBy(`${folder}/d/*.yaml`, '../*.yaml')).toEqual(['../b.yaml', `${folder}/d/b.yaml`])
  })

  test.each(['*.toml', 'missing/*'])('%s matches nothing, which is status 2', async (glob) => {
    folderWith(tree)
    expect(await checkJson(glob)).toMatchObject({ status: 2, stderr: expect.stringContaining('no file matches') })
  })
})

describe('.multiaddr.json', () => {
  const withSettings = (settings, files) => folderWith({ '.multiaddr.json': JSON.stringify(settings), ...files })

  test('excludes files and folders, but not a file that is named', async () => {
    const exclude = ['fixtures', '*.bak', 'old/**', './top.env']
    withSettings({ exclude }, badFiles('a/fixtures/x', 'a/x.bak', 'old/x', 'a/old/x', 'top.env', 'a/top.env'))
    expect(await reportedBy('.')).toEqual(['a/old/x', 'a/top.env'])
    expect(await reportedBy('**/*.env')).toEqual(['a/top.env'])
    expect(await reportedBy('old/x')).toEqual(['old/x'])
  })

  test('is found above the current folder, and its globs start from its own', async () => {
    withSettings({ exclude: ['a/b/x'] }, badFiles('a/b/x', 'a/b/y'))
    process.chdir('a')
    expect(await reportedBy('.')).toEqual(['b/y'])
  })

  test('ignores rules and declares protocols', async () => {
    const files = { peers: '/ip4/192.0.2.1/udp/1/quic\n/ip4/192.0.2.1/tcp/1/grpc\n' }
    withSettings({ ignore: ['retired-transport'], vendorProtocols: ['grpc'] }, files)
    expect(await checkJson('--strict', '.', '/ip4/192.0.2.1/udp/1/quic')).toMatchObject({ status: 0, checked: 3 })
  })

  test('gives files a target and a role; a later override wins, and a flag over both', async () => {
    const overrides = [
      { files: ['*.txt'], target: 'rust', role: 'announce' },
      { files: ['listen/**'], role: 'listen' },
    ]
    const source = '/ip4/0.0.0.0/tcp/1\n/ip4/192.0.2.1/tcp/1/\n'
    withSettings({ overrides }, { 'a.txt': source, 'listen/b.txt': source, other: source })
    const found = async (...args) => (await checkJson(...args)).findings.map(({ file, rule }) => `${file} ${rule}`)
    expect(await found('.')).toEqual(['a.txt wildcard', 'a.txt empty-segment', 'listen/b.txt empty-segment'])
    expect(await found('--target', 'js', 'a.txt')).toEqual(['a.txt wildcard'])
  })

  test.each([
    ['{ "exclude": [', 'not JSON'],
    ['[]', 'expected an object, found a list'],
    ['{ "excludes": [] }', 'unknown key "excludes"'],
    ['{ "exclude": "a" }', 'exclude: expected a list, found "a"'],
    ['{ "exclude": ["a", ""] }', 'exclude[1]: expected a glob'],
    ['{ "exclude": ["!a"] }', 'exclude[0]: expected a glob that is not negated'],
    ['{ "ignore": ["wildcards"] }', 'ignore[0]: unknown rule "wildcards"'],
    ['{ "vendorProtocols": ["/grpc"] }', 'vendorProtocols[0]: expected the name of a protocol'],
    ['{ "overrides": [{ "role": "listen" }] }', 'overrides[0].files: expected a list, found nothing'],
    ['{ "overrides": [{ "files": [], "target": "java" }] }', 'overrides[0].target: expected one of go, rust, js'],
    ['{ "overrides": [{ "files": [], "roles": 1 }] }', 'unknown key "roles" in overrides[0]'],
  ])('%s is refused', async (settings, message) => {
    folderWith({ '.multiaddr.json': settings })
    const { status, stdout, stderr } = await run(['check', '.'])
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^multiaddr: \.multiaddr\.json: .+\n$/)
    expect(stderr).toContain(message)
  })

  test("applies to the files that pre-commit's hook names", async () => {
    const staged = ['README.md', 'a.env', 'fixtures/b.env', 'node_modules/c.json']
    withSettings({ exclude: ['fixtures'] }, badFiles(...staged))
    const [, flags] = /entry: multiaddr check (.*)/.exec(readFileSync(pathTo('.pre-commit-hooks.yaml'), 'utf8'))
    expect(await reportedBy(...flags.split(' '), ...staged)).toEqual(['a.env'])
  })
})

test('a long run shows progress on a terminal, and clears it', async () => {
  folderWith({ a: '', b: '' })
  expect((await run(['check', '.'], { isTerminal: true })).stderr).toBe('')

  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++ * 1000)
  onTestFinished(() => clock.mockRestore())
  const { stderr } = await run(['check', '.'], { isTerminal: true })
  expect(stderr.split('\r\x1b[K')).toEqual(['', 'Files checked: 1…', 'Files checked: 2…', ''])
  expect((await run(['check', '.'])).stderr).toBe('')
})
