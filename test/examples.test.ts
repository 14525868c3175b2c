import { expect, test } from 'vitest'
import { node, pathTo } from './support/command.js'

test('examples/dial.js starts a server and dials it', async () => {
  const { status, stdout } = await node([pathTo('examples/dial.js')])
  expect(stdout).toMatch(/^listening on \/ip4\/127\.0\.0\.1\/tcp\/[1-9]\d* \(tcp, loopback\)\nthe server said hello\n$/)
  expect(status).toBe(0)
})
