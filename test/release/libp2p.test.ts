import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, test, vi } from 'vitest'
import { pathTo } from '../support/command.js'
import { ENTER } from '../support/namespace.js'
import { installLibp2p } from './support/recipes.js'
import { run, scratchFolder } from './support/shell.js'

const REPLACED = 'node_modules/@multiformats/multiaddr'

const [root, remove] = scratchFolder()
const [real, dropIn, plain] = ['real', 'drop-in', 'plain'].map((name) => join(root, name))

beforeAll(() => {
  installLibp2p(real)
  installLibp2p(dropIn, inject('dropIn'))
  installLibp2p(plain, inject('tarball'))
  return remove
})

const runNodes = (app, file) => run(app, 'unshare', ...ENTER, process.execPath, '--test-reporter=tap', file)

const lockOf = (folder) => JSON.parse(readFileSync(join(folder, 'package-lock.json'))).packages
const versionsIn = (folder) =>
  Object.entries(lockOf(folder))
    .filter(([path]) => path !== '' && path !== REPLACED)
    .map(([path, { version }]) => `${path.split('node_modules/').at(-1)}@${version}`)

describe.each([
  ['multiaddr-kit-drop-in', dropIn],
  ['multiaddr-kit', plain],
])('with %s', (name, app) => {
  test('the override leaves one copy of the package, and it is ours', () => {
    expect(Object.keys(lockOf(app)).filter((path) => path.endsWith(REPLACED))).toEqual([REPLACED])
    expect(lockOf(app)[REPLACED].name).toBe(name)
  })

  test('every other package is locked (test/release/libp2p/package.json lists our dependencies for that)', () => {
    const locked = versionsIn(pathTo('test/release/libp2p'))
    expect(versionsIn(app).filter((each) => !locked.includes(each))).toEqual([])
  })

  test('js-libp2p and its related packages run on it', () => {
    expect(runNodes(app, 'transports.js')).toMatch(/^# pass 7\n# fail 0$/m)
  })
})

test.each([
  ['identify each other, and reopen their datastores', 'interop.js', 6],
  ["forward and store an untrusted peer's malformed addresses", 'malformed.js', 6],
  ['answer a discv5 PING', 'discovery.js', 2],
])('nodes on version 13 and on the drop-in %s', (_, file, count) => {
  expect(lockOf(real)[REPLACED].version).toBe('13.0.3')
  vi.stubEnv('REAL_APP', real)
  vi.stubEnv('DROP_IN_APP', dropIn)
  expect(runNodes(real, file)).toContain(`\n# pass ${count}\n# fail 0\n`)
})
