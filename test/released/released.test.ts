// What release 0.1.0 (commit 23a4ff3) stored and promised. Nothing in this folder is ever edited.
import { readFileSync } from 'node:fs'
import { transformSync } from 'esbuild'
import { Multiaddr, Registry } from 'multiaddr-kit'
import { goRegistry, jsRegistry, RootedUnix, rustRegistry } from 'multiaddr-kit/dialects'
import { expect, test } from 'vitest'
import { node, pathTo } from '../support/command.js'

const read = (file) => readFileSync(new URL(file, import.meta.url), 'utf8')

test.each([
  ['standard', Registry.standard],
  ['go', goRegistry],
  ['rust', rustRegistry],
  ['js', jsRegistry],
  ['rooted-unix', Registry.standard.with(RootedUnix)],
])('addresses stored in the %s dialect open unchanged', (dialect, registry) => {
  const stored = JSON.parse(read('addresses.json')).filter((row) => row.dialect === dialect)
  expect(stored.length).toBeGreaterThan(40)
  for (const row of stored) {
    for (const input of [row.text, Buffer.from(row.hex, 'hex')]) {
      const address = Multiaddr.from(input, registry)
      expect({ dialect, text: address.toString(), hex: Buffer.from(address.bytes).toString('hex') }).toEqual(row)
    }
  }
})

test('the program compiles', async () => {
  const tsc = pathTo('node_modules/typescript/bin/tsc')
  expect(await node([tsc, '--project', pathTo('test/released')])).toMatchObject({ status: 0, stdout: '' })
})

test('the program runs', async () => {
  const { code } = transformSync(read('program.ts'), { loader: 'ts', target: 'es2022' })
  const result = await node(['--input-type=module'], { input: code, cwd: pathTo('') })
  expect(result).toEqual({ status: 0, stdout: 'ran to the end\n', stderr: '' })
})
