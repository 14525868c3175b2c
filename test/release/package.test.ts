import { expect, inject, test } from 'vitest'
import { bundleSize } from '../../bench/size.mjs'
import { pathTo } from '../support/command.js'
import { run, tool } from './support/shell.js'

const root = pathTo('')

test.each(['tarball', 'dropIn'])('publint finds no problem in the %s', (name) => {
  expect(run(root, tool('publint'), '--strict', inject(name))).toContain('All good')
})

test('the types resolve for an ESM-only package', () => {
  expect(run(root, tool('attw'), '--profile', 'esm-only', inject('tarball'))).toContain('multiaddr-kit/check')
})

test('no file, export or dependency is unused', () => {
  expect(run(root, tool('knip'), '--no-progress')).toBe('')
})

test('`import { multiaddr }` costs under 15,500 bytes', () => {
  expect(bundleSize('multiaddr-kit')).toBeLessThan(15_500)
})
