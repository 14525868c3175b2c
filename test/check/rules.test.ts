import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { ADDRESS_RULE_IDS } from '../../src/check/rule-ids.js'
import { pathTo } from '../support/command.js'
import { RSA } from '../support/helpers.js'
import { diagnose } from '../support/kit.js'

/** `--role listen --target go` as `{ role: 'listen', target: 'go' }`. */
const optionsOf = (flags = '') =>
  Object.fromEntries([...flags.matchAll(/--(\w+) (\w+)/g)].map(([, name, value]) => [name, value]))

const expand = (example) =>
  example
    .replace(/\\u(\w{4})/g, (sequence) => JSON.parse(`"${sequence}"`))
    .replace(/(\w)×(\d+)/, (_, character, times) => character.repeat(times))
    .replaceAll('PEER', RSA)

describe('docs/rules.md', () => {
  const cellsOf = (row) => row.split('|').map((cell) => cell.trim().replace(/^`(.*)`$/, '$1'))
  const rows = readFileSync(pathTo('docs/rules.md'), 'utf8')
    .match(/^\| `.*\| (error|warning) \|.*/gm)
    .map((row) => cellsOf(row).slice(1, -1))

  test.each(rows)('%s is the %s in %s', (rule, severity, example, fix, flags) => {
    const found = diagnose(expand(example), optionsOf(flags)).find((finding) => finding.rule === rule)
    expect([found?.severity, found?.fix ?? '']).toEqual([severity, expand(fix)])
  })

  test('has every rule', () => {
    expect(new Set(rows.map(([rule]) => rule))).toEqual(ADDRESS_RULE_IDS)
  })
})
