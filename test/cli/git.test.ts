import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, run } from '../support/cli.js'

const BAD = '/ip4/192.0.2.1/tpc/1\n'

const badFiles = (...paths) => Object.fromEntries(paths.map((path) => [path, BAD]))

/** A repository in the folder "work", beside a home of its own. `check` gives the files that the command reports. */
function repositoryWith(files) {
  const home = folderWith(Object.fromEntries(Object.entries(files).map(([path, text]) => [`work/${path}`, text])))
  process.chdir('work')
  const env = { HOME: home, XDG_CONFIG_HOME: '', GIT_CONFIG_NOSYSTEM: '1' }
  const git = (line) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...line.split(' ')], {
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
      stdio: 'pipe',
    })
  async function check(args = ['.'], moreEnv = {}) {
    const { stdout, stderr } = await run(['check', '--json', ...args], { env: { ...env, ...moreEnv } })
    expect(stderr).toBe('')
    return JSON.parse(stdout).findings.map(({ file }) => file)
  }
  git('init')
  return { home, git, check }
}

test('a tracked file is checked though .gitignore matches it, and its untracked neighbours are not', async () => {
  const tracked = ['a.env', 'build/deep/é.txt']
  const { git, check } = repositoryWith({
    '.gitignore': '*.env\nbuild/\n',
    'build/.gitignore': '!*',
    ...badFiles(...tracked, 'b.env', 'build/b.txt', 'build/deep/b.txt', 'deleted.env', 'new.txt'),
  })
  git(`add --force deleted.env ${tracked.join(' ')}`)
  rmSync('deleted.env')
  expect(await check()).toEqual([...tracked, 'new.txt'])
  expect(await check(['*.env'])).toEqual(['a.env'])
  expect(await check(['build'])).toEqual(['build/b.txt', 'build/deep/b.txt', 'build/deep/é.txt'])
  // As a hook of another repository has them.
  expect(await check(['.'], { GIT_DIR: '/missing', GIT_INDEX_FILE: '/missing' })).toEqual([...tracked, 'new.txt'])
})

test("the user's exclude file applies, with lower precedence than info/exclude and .gitignore", async () => {
  const { home, git, check } = repositoryWith({ '.gitignore': '!a.env', ...badFiles('a.env', 'b.env', 'c.env', 'D') })
  writeFileSync('.git/info/exclude', '!b.env\na.env')
  mkdirSync('../.config/git', { recursive: true })
  writeFileSync('../.config/git/ignore', '*.env')
  expect(await check()).toEqual(['D', 'a.env', 'b.env'])

  writeFileSync('../patterns', 'd')
  symlinkSync('patterns', join(home, 'link'))
  git('config --global core.excludesFile ~/link')
  git('config core.ignoreCase false')
  expect(await check()).toEqual(['D', 'a.env', 'b.env', 'c.env'])
  git('config core.ignoreCase true')
  expect(await check()).toEqual(['a.env', 'b.env', 'c.env'])
})

test("a worktree has its repository's info/exclude, and an index of its own", async () => {
  const { git, check } = repositoryWith(badFiles('a.env'))
  git('add .')
  git('commit -m first')
  git('worktree add ../tree')
  writeFileSync('.git/info/exclude', '*.env')
  process.chdir('../tree')
  for (const name of ['b.env', 'c.env']) writeFileSync(name, BAD)
  git('add --force c.env')
  expect(await check()).toEqual(['a.env', 'c.env'])
})

test('a submodule is read by its own index and exclude files, also at an ignored path', async () => {
  const { git, check } = repositoryWith({ '.gitignore': 'vendor/', ...badFiles('vendor/lib/a.env', 'vendor/b.env') })
  git('-C vendor/lib init')
  git('-C vendor/lib add .')
  git('-C vendor/lib commit -m first')
  git('submodule add --force ./vendor/lib vendor/lib')
  git('submodule absorbgitdirs')
  writeFileSync('.git/modules/vendor/lib/info/exclude', '*.env')
  for (const name of ['b.env', 'c.txt']) writeFileSync(`vendor/lib/${name}`, BAD)
  expect(await check()).toEqual(['vendor/lib/a.env', 'vendor/lib/c.txt'])
})

test('without git, .gitignore and info/exclude still apply', async () => {
  const { check } = repositoryWith({ '.gitignore': 'a', ...badFiles('a', 'b', 'c') })
  writeFileSync('.git/info/exclude', 'b')
  expect(await check(['.'], { PATH: '/missing' })).toEqual(['c'])
})

test('a repository that git does not trust is checked, and the command says what it could not ask', async () => {
  repositoryWith(badFiles('a'))
  const { status, stderr } = await run(['check', '.'], { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', HOME: '.' } })
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^multiaddr: \.: git does not trust .*\n$/)])
})

test("the file system monitor of a repository's config is not started", async () => {
  const { git, check } = repositoryWith({ '.gitignore': '*.env', ...badFiles('a.env') })
  git('add --force a.env')
  writeFileSync('../monitor', '#!/bin/sh\ntouch ../started', { mode: 0o755 })
  git('config core.fsmonitor ../monitor')
  expect(await check()).toEqual(['a.env'])
  expect(existsSync('../started')).toBe(false)
  git('ls-files')
  expect(existsSync('../started')).toBe(true)
})

test('nothing is fetched for a partial clone', async () => {
  const { git, check } = repositoryWith(badFiles('a', 'far/b'))
  git('add .')
  git('commit -m first')
  git('sparse-checkout set --cone --sparse-index near')
  const tree = git('rev-parse HEAD:far').trim()
  rmSync(`.git/objects/${tree.slice(0, 2)}/${tree.slice(2)}`)
  writeFileSync('../upload', '#!/bin/sh\ntouch ../started', { mode: 0o755 })
  const remote = { url: '.', promisor: true, uploadpack: '../upload' }
  for (const [key, value] of Object.entries(remote)) git(`config remote.origin.${key} ${value}`)
  expect(await check()).toEqual(['a'])
  expect(existsSync('../started')).toBe(false)
  expect(() => git('ls-files --error-unmatch far/b')).toThrow()
  expect(existsSync('../started')).toBe(true)
})
