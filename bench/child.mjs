import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** Runs a file of probes/ in a new process, with a clean heap and no modules loaded, and returns the JSON that it prints. */
export function probe(name, ...args) {
  const file = fileURLToPath(new URL(`probes/${name}.mjs`, import.meta.url))
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', file, ...args], { encoding: 'utf8' }))
}
