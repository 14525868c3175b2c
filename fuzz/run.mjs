import fc from 'fast-check'
import { RECORD_TARGETS } from './enr.mjs'
import { PROBE_TARGETS } from './probe.mjs'
import { TARGETS as READER_TARGETS } from './targets.mjs'

const TARGETS = { ...READER_TARGETS, ...PROBE_TARGETS, ...RECORD_TARGETS }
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
    const property = fc.asyncProperty(inputs(seed), async (input) => {
      counts[name].inputs++
      if (await accepts(input)) counts[name].accepted++
    })
    // Some targets are a hundred times slower than others, so each gets at most an equal share of the time.
    const interruptAfterTimeLimit = Math.min((seconds * 1000) / names.length, deadline - Date.now())
    const result = await fc.check(property, { seed, numRuns: BATCH, interruptAfterTimeLimit })
    if (!result.counterexample) continue
    console.error(`${name} failed with SEED=${seed} on`, fc.stringify(result.counterexample[0]), result.errorInstance)
    process.exit(1)
  }
}
console.table(counts)
