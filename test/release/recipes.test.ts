// Each recipe of docs/migrating.md, applied as written.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest'
import { pathTo } from '../support/command.js'
import { NPM_VERSIONS, useNpm } from './support/npm-versions.js'
import { applyRecipe } from './support/recipes.js'
import { install, run, scratchFolder } from './support/shell.js'

const REPLACED = '@multiformats/multiaddr'

// The first needs version 13. The second needs version 12, and so does its own @multiformats/mafmt.
const dependencies = { [REPLACED]: '13.0.3', '@multiformats/multiaddr-matcher': '3.0.2', 'is-ipfs': '8.0.4' }

const PROGRAM = `
  import { multiaddr } from '${REPLACED}'
  import { scopeOf } from '${REPLACED}/net'
  import { TCP } from '@multiformats/multiaddr-matcher'
  import * as isIpfs from 'is-ipfs'
  const address = multiaddr('/dns/a b/tcp/1')
  console.log(TCP.exactMatch(address), scopeOf(address), isIpfs.peerMultiaddr('/ip4/192.0.2.1/tcp/1/p2p/QmWNkPsvrcqE1Y5qJPts3iHk641a5Yut3oN6WiH65cpif1'))`

const script = (path) => [process.execPath, pathTo(`test/release/node_modules/${path}`)]

function configureYarnAndPnpm() {
  const registry = run(pathTo(''), 'npm', 'config', 'get', 'registry').trim()
  vi.stubEnv('YARN_NPM_REGISTRY_SERVER', registry)
  vi.stubEnv('YARN_NODE_LINKER', 'node-modules')
  vi.stubEnv('YARN_ENABLE_TELEMETRY', '0')
  vi.stubEnv('YARN_ENABLE_IMMUTABLE_INSTALLS', '0')
  vi.stubEnv('npm_config_registry', registry)
}

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json')))

/** The real folder of the package `name`, as a file in `from` imports it. */
function locate(from, name) {
  const candidate = join(from, 'node_modules', name)
  if (existsSync(candidate)) return realpathSync(candidate)
  return from === dirname(from) ? expect.unreachable(`no ${name}`) : locate(dirname(from), name)
}

/** Applies the recipe under this heading to an application, with commands to run `before` and `after` that. */
function migrate(heading, { before, after }) {
  const [app, remove] = scratchFolder()
  onTestFinished(remove)
  // Yarn 1 would otherwise serve an older tarball of the same name and version.
  vi.stubEnv('YARN_CACHE_FOLDER', join(app, '.cache'))
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module', dependencies }))
  for (const command of before) run(app, ...command)
  applyRecipe(app, heading, inject('dropIn'))
  for (const command of after) run(app, ...command)

  const seenBy = (...chain) => {
    const { name, version } = manifestIn([...chain, REPLACED].reduce(locate, app))
    return name === REPLACED ? version.split('.')[0] : name
  }
  expect([seenBy(), seenBy('@multiformats/multiaddr-matcher')]).toEqual(Array(2).fill('multiaddr-kit-drop-in'))
  expect([seenBy('is-ipfs'), seenBy('is-ipfs', '@multiformats/mafmt')]).toEqual(['12', '12'])
  expect(run(app, process.execPath, '--input-type=module', '--eval', PROGRAM)).toBe('true reserved true\n')
}

const TITLE = 'version 13 becomes the drop-in and version 12 stays'

describe.each(NPM_VERSIONS)('with npm %s', (version) => {
  useNpm(version)
  test.each([
    ['an installed application', [['npm', 'install']]],
    ['an application without a lock file', []],
  ])(`in %s, ${TITLE}, also after npm ci`, (_, before) => {
    migrate('npm', {
      before,
      after: [
        ['npm', 'install'],
        ['npm', 'ci'],
      ],
    })
  })
})

test.each([
  ['pnpm', [...script('pnpm/bin/pnpm.cjs'), 'install', '--no-frozen-lockfile']],
  ['Yarn 4', [...script('@yarnpkg/cli-dist/bin/yarn.js'), 'install']],
  ['Yarn 1', [...script('yarn/bin/yarn.js'), 'install', '--non-interactive']],
])(`with %s, ${TITLE}`, (heading, command) => {
  configureYarnAndPnpm()
  migrate(heading, { before: [command], after: [command] })
})

test('the drop-in has every subpath, with its types and its dependencies', () => {
  const [app, remove] = scratchFolder()
  onTestFinished(remove)
  install(app, { dependencies: { [REPLACED]: `file:${inject('dropIn')}` } })
  const [plain, dropIn] = [pathTo(''), locate(app, REPLACED)].map(manifestIn)
  expect([dropIn.exports, dropIn.typesVersions]).toEqual([plain.exports, plain.typesVersions])
  expect(readdirSync(locate(app, REPLACED))).toContain('README.md')

  const subpaths = Object.keys(plain.exports).filter((path) => path !== './package.json')
  const program = subpaths.map((path) => `await import('${REPLACED}${path.slice(1)}')`).join('\n')
  expect(run(app, process.execPath, '--input-type=module', '--eval', program)).toBe('')
})
