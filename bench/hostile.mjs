import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { median } from './timing.mjs'

const SCRIPT = fileURLToPath(new URL('../test/support/hostile-input.js', import.meta.url))

/** How long each reader takes to answer 200,000 characters or bytes, under a 128 MB heap. */
export function hostile() {
  const { times } = JSON.parse(execFileSync(process.execPath, ['--max-old-space-size=128', SCRIPT]))
  const row = (all) => ({ inputs: all.length, 'median (ms)': median(all), 'slowest (ms)': Math.max(...all) })
  return Object.fromEntries(Object.entries(times).map(([reader, all]) => [reader, row(all)]))
}
