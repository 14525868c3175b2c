import { expect, test } from 'vitest'
import { HELP, OVERVIEW } from '../src/cli/help.ts'
import { node, pathTo } from './support/command.js'
import { publicDeclarations } from './support/declarations.ts'

const entryPoints = publicDeclarations()
const exported = entryPoints.flatMap((entry) => entry.exported)

test('the public API is the one in api-report.txt (`npm test -- -u` rewrites it)', async () => {
  const sections = entryPoints.flatMap((entry) => [
    `# ${entry.specifier}\n`,
    ...entry.exported.map(({ text }) => `export ${text}`),
    ...entry.hidden.map(({ text }) => text),
    '',
  ])
  const help = [OVERVIEW, ...Object.values(HELP)].join('\n\n')
  await expect(`${sections.join('\n')}\n# multiaddr\n\n${help}\n`).toMatchFileSnapshot('../api-report.txt')
})

test('every export has a doc comment', () => {
  expect(exported.length).toBeGreaterThan(100)
  expect(exported.filter(({ comment }) => !comment).map(({ name }) => name)).toEqual([])
})

test('no public type is `any`', () => {
  const all = [...exported, ...entryPoints.flatMap((entry) => entry.hidden)]
  expect(all.filter(({ text }) => /\bany\b/.test(text)).map(({ name }) => name)).toEqual([])
})

test('the strict programs in test/types compile', async () => {
  const tsc = pathTo('node_modules/typescript/bin/tsc')
  expect(await node([tsc, '--project', pathTo('test/types')])).toMatchObject({ status: 0, stdout: '' })
})
