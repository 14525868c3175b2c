import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { pathTo } from './support/command.js'

const sources = readdirSync(pathTo('src'), { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(pathTo(`src/${file}`), 'utf8'))

test.each([
  ['type', /^(?:export )?(?:abstract )?(?:type|interface|class) (\w+)/gm],
  ['exported function', /^export (?:(?:async )?function\*? (\w+)|const (\w+) = (?:async )?[(<])/gm],
])('no %s name is declared in two files', (_, declaration) => {
  const names = sources.flatMap((source) => [
    ...new Set([...source.matchAll(declaration)].map((match) => match[1] ?? match[2])),
  ])
  expect(names.length).toBeGreaterThan(100)
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([])
})
