import { readFileSync } from 'node:fs'
import { networkInterfaces } from 'node:os'
import { expect, onTestFinished, test, vi } from 'vitest'
import { run, start } from './support/programs.js'
import { serveNames } from './support/resolver.js'

test('there is only loopback, and no route', () => {
  expect(Object.keys(networkInterfaces())).toEqual(['lo'])
  expect(readFileSync('/proc/net/route', 'utf8').trim().split('\n').slice(1)).toEqual([])
})

test("a program gets names from the test's resolver", async () => {
  onTestFinished(await serveNames({ 'node.test': { A: ['127.0.0.7'] } }))
  const lookUp = (name) => run(process.execPath, ['-e', `dns.lookup('${name}', (e, ip) => console.log(e?.code ?? ip))`])
  expect((await lookUp('node.test')).stdout).toBe('127.0.0.7\n')
  expect((await lookUp('other.test')).stdout).toBe('ENOTFOUND\n')
})

test('a program starts only inside the test namespace', () => {
  vi.stubEnv('INTEROP_BUILT', undefined)
  onTestFinished(() => vi.unstubAllEnvs())
  expect(() => start('true')).toThrow('only loopback')
})

test('waitFor rejects with the output if the program ends without the expected line', async () => {
  const program = start('echo', ['refused'])
  expect((await program.waitFor(/ref(\w+)/))[1]).toBe('used')
  await expect(program.waitFor(/ready/)).rejects.toThrow('refused')
})
