import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import config from '../vitest.config.js'
import { pathTo } from './support/command.js'

const testsIn = (folder) =>
  readdirSync(pathTo(folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    if (entry.isDirectory()) return /^test\/(release|interop)$/.test(path) ? [] : testsIn(path)
    return path.endsWith('.test.ts') ? path : []
  })

test('a file that mocks a module runs isolated, or it would reach the real one', () => {
  const mocking = testsIn('test').filter((file) => /^vi\.mock\(/m.test(readFileSync(pathTo(file), 'utf8')))
  expect(config.test.projects[0].test.include).toEqual(mocking.sort())
})
