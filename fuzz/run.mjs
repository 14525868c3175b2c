import fc from 'fast-check'
import { TARGETS } from './targets.mjs'

const BATCH = 20_000

const [seconds = '60', ...chosen] = process.argv.slice(2)
const names = chosen.length > 0 ? chosen : Object.keys(TARGETS)
if (!(Number(seconds) > 0) || names.some((name) => !Object.hasOwn(TARGETS, name))) {
  console.error(`usage: [SEED=N] npm run fuzz -- SECONDS [${Object.keys(TARGETS).join('] [')}]`)
  process.exit(2)
}

const deadline = Date.now() + seconds * 1000
const counts = Object.fromEntries(names.map((name) => [name, { inputs: 0, accepted: 0 }]))

for (let seed = Number(process.env.SEED ?? Date.now() % 1e9); Date.now() < deadline; seed++) {
  for (const name of names) {
    const { inputs, accepts } = TARGETS[name]
    const property = fc.property(inputs(seed), (input) => {
      counts[name].inputs++
      if (accepts(input)) counts[name].accepted++
    })
    const result = fc.check(property, { seed, numRuns: BATCH, interruptAfterTimeLimit: deadline - Date.now() })
    if (!result.counterexample) continue
    console.error(`${name} failed with SEED=${seed} on`, fc.stringify(result.counterexample[0]), result.errorInstance)
    process.exit(1)
  }
}
console.table(counts)
