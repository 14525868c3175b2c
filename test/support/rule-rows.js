import { readFileSync } from 'node:fs'
import { pathTo } from './command.js'

/** `--role listen --target go` as `{ role: 'listen', target: 'go' }`. */
export const optionsOf = (flags = '') =>
  Object.fromEntries([...flags.matchAll(/--(\w+) (\w+)/g)].map(([, name, value]) => [name, value]))

/** The rows of the tables in docs/rules.md. */
export const ruleRows = readFileSync(pathTo('docs/rules.md'), 'utf8')
  .match(/^\| `.*\| (error|warning) \|.+/gm)
  .map((row) => {
    const cells = row.split('|').map((cell) => cell.trim().replace(/^`(.*)`$/, '$1'))
    const [rule, severity, example, fix, flags] = cells.slice(1, -1)
    return { rule, severity, example, fix, flags, options: optionsOf(flags) }
  })
