import { readFileSync } from 'node:fs'
import { pathTo } from './command.js'

/** `--role listen --target go` as `{ role: 'listen', target: 'go' }`. */
export const optionsOf = (flags = '') =>
  Object.fromEntries([...flags.matchAll(/--(\w+) (\w+)/g)].map(([, name, value]) => [name, value]))

/** The rows of the tables of rules in docs/rules.md. A row without a summary has that of the row above it. */
export const allRuleRows = readFileSync(pathTo('docs/rules.md'), 'utf8')
  .match(/^\| `.*\| (error|warning) \|.*/gm)
  .map((row) => {
    const cells = row.split('|').map((cell) => cell.trim().replace(/^`(.*)`$/, '$1'))
    const [rule, summary, severity, example, fix, flags] = cells.slice(1, -1)
    return { rule, summary, severity, example, fix, flags, options: optionsOf(flags) }
  })

/** The rows whose example is an address. The tables for files and node records have no column for a fix. */
export const ruleRows = allRuleRows.filter(({ fix }) => fix !== undefined)
