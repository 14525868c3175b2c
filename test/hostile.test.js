import { expect, test } from 'vitest'
import { node, pathTo } from './support/command.js'

test('200,000 characters or bytes in any position get a short, safe answer under a 128 MB heap', async () => {
  const { stdout, stderr } = await node(['--max-old-space-size=128', pathTo('test/support/hostile-input.js')])
  expect(stderr).toBe('')
  const { problems, times } = JSON.parse(stdout)
  expect(Object.values(times).flat().length).toBeGreaterThan(5000)
  expect(problems).toEqual([])
}, 600_000)
