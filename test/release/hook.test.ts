import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pathTo } from '../support/command.js'
import { run, scratchFolder } from './support/shell.js'

// These install the last commit, not the working tree.

const PRE_COMMIT = 'pre-commit==4.7.0'

const root = resolve(pathTo(''))

function folderForTest() {
  const [folder, remove] = scratchFolder()
  onTestFinished(remove)
  return folder
}

test('the command installs globally from a git URL, and says which flag that needs', () => {
  const prefix = folderForTest()
  const install = (...flags) =>
    run(prefix, 'npm', 'install', '-g', '--prefix', prefix, '--allow-git=root', ...flags, `git+${pathToFileURL(root)}`)
  expect(install).toThrow('only with --install-links')
  install('--install-links')
  expect(run(prefix, join(prefix, 'bin/multiaddr'), 'check', '/ip4/127.0.0.1/udp/1234')).toContain('0 errors')
})

test('the hook stops a commit under pre-commit, and fixes the file', () => {
  const folder = folderForTest()
  run(folder, 'python3', '-m', 'venv', 'python')
  run(folder, join(folder, 'python/bin/pip'), 'install', '--quiet', PRE_COMMIT)
  vi.stubEnv('PRE_COMMIT_HOME', join(folder, 'cache'))
  onTestFinished(() => vi.unstubAllEnvs())

  const work = join(folder, 'work')
  const git = (...args) => run(work, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args)
  const rev = run(root, 'git', 'rev-parse', 'HEAD').trim()
  function commit(hookArgs) {
    // Otherwise pre-commit may download a Node of its own.
    const hook = { id: 'multiaddr-check', args: hookArgs, language_version: 'system' }
    writeFileSync(
      join(work, '.pre-commit-config.yaml'),
      JSON.stringify({ repos: [{ repo: root, rev, hooks: [hook] }] }),
    )
    git('add', '.')
    return git('commit', '--message', 'Add a node')
  }

  mkdirSync(work)
  git('init')
  run(work, join(folder, 'python/bin/pre-commit'), 'install')
  writeFileSync(join(work, '.multiaddr.json'), '{ "exclude": ["old.env"] }')
  for (const name of ['node.env', 'old.env', 'README.md']) writeFileSync(join(work, name), 'A=/ip4/0.0.0.0/tpc/1\n')

  expect(() => commit([])).toThrow(/node\.env:1:16 {2}error.*1 address checked in 3 files: 1 error/s)
  expect(() => commit(['--fix'])).toThrow('files were modified by this hook')
  expect(readFileSync(join(work, 'node.env'), 'utf8')).toBe('A=/ip4/0.0.0.0/tcp/1\n')
  expect(commit(['--fix'])).toContain('Add a node')
})
