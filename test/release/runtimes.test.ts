import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { CASES, EXPECTED } from './support/cases.js'
import { run, scratchFolder, tool } from './support/shell.js'

const [folder, remove] = scratchFolder()
afterAll(remove)

const casesFile = join(folder, 'cases.json')
writeFileSync(casesFile, JSON.stringify(CASES))

test.each([
  ['node', []],
  ['bun', ['--no-install']],
  ['deno', ['run', '--allow-read', '--no-lock', '--node-modules-dir=manual']],
])('the vectors pass on %s', (runtime, args) => {
  const output = run(pathTo(''), tool(runtime), ...args, pathTo('test/release/support/print-results.js'), casesFile)
  expect(JSON.parse(output)).toEqual(EXPECTED)
})
