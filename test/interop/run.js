// npm run test:interop [-- FILE… [vitest's flags]]
// Builds the programs that the test files need, and then runs the tests in a namespace that has only loopback.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { pathTo } from '../support/command.js'
import { ENTER } from '../support/namespace.js'
import { build, requireTools, toolsFor } from './support/build.js'
import { fail } from './support/fail.js'

const ROOT = pathTo('test/interop')

const args = process.argv.slice(2)
const firstFlag = args.findIndex((arg) => arg.startsWith('-'))
const flags = firstFlag === -1 ? [] : args.splice(firstFlag)

const tests = readdirSync(ROOT).filter((file) => file.endsWith('.test.ts'))
function testsNamed(name) {
  const found = tests.filter((file) => file.includes(basename(name)))
  return found.length > 0 ? found : fail(`No test file matches "${name}". There are: ${tests.join(', ')}.`)
}
const files = (args.length > 0 ? args.flatMap(testsNamed) : tests).map((file) => `${ROOT}/${file}`)

const needsOf = (file) => /^\/\/ Needs: (.+)/m.exec(readFileSync(file, 'utf8'))?.[1].split(', ') ?? []
const needs = [...new Set(files.flatMap(needsOf))]

requireTools(['unshare', 'ip', 'mount', ...needs.flatMap(toolsFor)])
const trial = spawnSync('unshare', [...ENTER, 'true'], { encoding: 'utf8' })
if (trial.status !== 0) fail(`Cannot make a network namespace; see CONTRIBUTING.md.\n${trial.stderr}`)

const env = {
  ...process.env,
  INTEROP_BUILT: JSON.stringify(Object.fromEntries(needs.map((name) => [name, build(name)]))),
}
const vitest = [process.execPath, pathTo('node_modules/vitest/vitest.mjs'), 'run', '--root', ROOT, ...files, ...flags]
process.exitCode = spawnSync('unshare', [...ENTER, ...vitest], { env, stdio: 'inherit' }).status ?? 1
