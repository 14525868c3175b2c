import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { ENTRY_POINTS } from '../support/declarations.ts'
import { install, run, scratchFolder } from './support/shell.js'

const { version, devDependencies } = JSON.parse(readFileSync(pathTo('package.json')))

describe.each([
  ['npm pack', `file:${inject('tarball')}`],
  ['a git URL', `git+${pathToFileURL(resolve(pathTo('')))}`],
])('installed from %s', (_, source) => {
  const [app, remove] = scratchFolder()
  beforeAll(() => {
    install(app, { dependencies: { 'multiaddr-kit': source } })
    return remove
  })

  function compile(file, ...options) {
    copyFileSync(pathTo(`test/types/${file}`), join(app, file))
    const strict = ['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--target', 'es2022']
    return run(app, process.execPath, pathTo('node_modules/typescript/bin/tsc'), ...strict, ...options, file)
  }

  test('the command runs', () => {
    const multiaddr = (...args) => run(app, join(app, 'node_modules/.bin/multiaddr'), ...args).trim()
    expect(multiaddr('--version')).toBe(version)
    expect(multiaddr('convert', '--to', 'hex', '/ip4/127.0.0.1/udp/1234')).toBe('0x047f000001910204d2')
    expect(multiaddr('check', '/ip4/127.0.0.1/udp/1234')).toContain('0 errors')
  })

  test.each(ENTRY_POINTS)('$specifier is one module by import and by require', ({ specifier }) => {
    const script = `
      const required = require('${specifier}')
      import('${specifier}').then((imported) => {
        const names = Object.keys(imported)
        console.log(names.length > 0 && names.every((name) => imported[name] === required[name]))
      })`
    expect(run(app, process.execPath, '--input-type=commonjs', '--eval', script).trim()).toBe('true')
  })

  test("a strict program compiles without Node's types, unless it uses /node", () => {
    expect(existsSync(join(app, 'node_modules/@types'))).toBe(false)
    expect(compile('portable.ts', '--module', 'nodenext')).toBe('')
    expect(compile('portable.ts', '--module', 'preserve')).toBe('')
    run(app, 'npm', 'install', '--no-audit', `@types/node@${devDependencies['@types/node']}`)
    expect(compile('node.ts', '--module', 'nodenext', '--types', 'node')).toBe('')
  })
})
