// What an application has after it installs the tarball.
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { ENTRY_POINTS } from '../support/declarations.ts'
import { install, run, scratchFolder } from './support/shell.js'

const { version, devDependencies } = JSON.parse(readFileSync(pathTo('package.json')))

const [app, remove] = scratchFolder()
const installed = (path) => join(app, 'node_modules', path)

beforeAll(() => {
  install(app, { dependencies: { 'multiaddr-kit': `file:${inject('tarball')}` } })
  return remove
})

test('the command runs', () => {
  const multiaddr = (...args) => run(app, installed('.bin/multiaddr'), ...args).trim()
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

test('the inlined parsers are not installed a second time', () => {
  expect(['yaml', 'jsonc-parser'].map(installed).filter(existsSync)).toEqual([])
})

test('every link in the docs leads to a file in the package', () => {
  const root = installed('multiaddr-kit')
  const pages = readdirSync(root, { recursive: true }).filter((file) => file.endsWith('.md'))
  const targets = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  )
  expect(targets).toContain('docs/recipes.md')
  expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([])
})

const [, lowestTypeScript] = /^\| TypeScript \| ([\d.]+) /m.exec(readFileSync(pathTo('docs/installing.md'), 'utf8'))

describe.each([`~${lowestTypeScript}`, devDependencies.typescript])('with TypeScript %s', (typescript) => {
  const [project, removeProject] = scratchFolder()
  beforeAll(() => {
    install(project, { dependencies: { 'multiaddr-kit': `file:${inject('tarball')}`, typescript } })
    return removeProject
  })

  function compile(file, ...options) {
    copyFileSync(pathTo(`test/types/${file}`), join(project, file))
    const strict = ['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--target', 'es2022']
    return run(project, join(project, 'node_modules/.bin/tsc'), ...strict, ...options, file)
  }

  const MODULES = ['nodenext', 'preserve', 'commonjs']

  test.each(MODULES)("a strict program compiles without Node's types, as module: %s", (module) => {
    expect(existsSync(join(project, 'node_modules/@types'))).toBe(false)
    expect(compile('portable.ts', '--module', module)).toBe('')
  })

  test("a program that uses /node and /probe compiles with Node's types", () => {
    run(project, 'npm', 'install', '--no-audit', `@types/node@${devDependencies['@types/node']}`)
    for (const module of MODULES) expect(compile('node.ts', '--module', module, '--types', 'node')).toBe('')
  })
})
