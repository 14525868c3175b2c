import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, inject, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { install, run, scratchFolder } from './support/shell.js'

const REPLACED = '@multiformats/multiaddr'

const [app, remove] = scratchFolder()

beforeAll(() => {
  cpSync(pathTo('test/release/libp2p'), app, { recursive: true })
  const { dependencies } = JSON.parse(readFileSync(join(app, 'package.json')))
  install(app, {
    dependencies: { ...dependencies, [REPLACED]: `file:${inject('tarball')}` },
    overrides: { [REPLACED]: `$${REPLACED}` },
  })
  return remove
})

test('the override leaves one copy of the package, and it is ours', () => {
  const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json')))
  const copies = Object.keys(packages).filter((path) => path.endsWith(`/${REPLACED}`))
  expect(copies).toEqual([`node_modules/${REPLACED}`])
  expect(JSON.parse(readFileSync(join(app, copies[0], 'package.json'))).name).toBe('multiaddr-kit')
})

test('js-libp2p and its satellites run on it', () => {
  const output = run(app, process.execPath, '--import', './polyfills.js', '--test-reporter=tap', 'nodes.js')
  expect(output).toMatch(/^# pass 7\n# fail 0$/m)
})
