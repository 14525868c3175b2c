import { expect } from 'vitest'
import { node, pathTo } from './command.js'

/** Runs this fraction of hostile-input.js under a 128 MB heap. Every answer has to be short and safe. */
export async function expectSafeAnswers(share) {
  const script = pathTo('test/support/hostile-input.js')
  const { stdout, stderr } = await node(['--max-old-space-size=128', script, String(share)])
  expect(stderr).toBe('')
  const { problems, times } = JSON.parse(stdout)
  expect(Object.values(times).flat().length).toBeGreaterThan(5000 * share)
  expect(problems).toEqual([])
}
