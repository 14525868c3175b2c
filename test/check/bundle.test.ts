import { createContext, runInContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { node, pathTo } from '../support/command.js'

// Each of these is recognised by its keys, so its finding shows that its parser ran.
const SOURCES = [
  '{ "Addresses": { "Swarm": ["192.0.2.1:1"] } }',
  'OP_NODE_P2P_STATIC: 192.0.2.1:1',
  '[Libp2p]\nListenAddresses = ["192.0.2.1:1"]',
]

const PROGRAM = `
  import { checkConfig } from 'multiaddr-kit/check'
  console.log(${JSON.stringify(SOURCES)}.map((source) => checkConfig(source).findings[0].rule).join())`

const EXPECTED = 'host-port,host-port,host-port'

function bundle(platform, format) {
  const stdin = { contents: PROGRAM, resolveDir: pathTo('') }
  return buildSync({ stdin, bundle: true, platform, format, write: false }).outputFiles[0].text
}

test.each([
  ['esm', 'module'],
  ['cjs', 'commonjs'],
])('/check runs when it is bundled for Node as %s', async (format, type) => {
  const result = await node([`--input-type=${type}`], { input: bundle('node', format) })
  expect(result).toMatchObject({ stdout: `${EXPECTED}\n`, stderr: '', status: 0 })
})

test("/check runs when it is bundled for a browser, with none of Node's globals", () => {
  const printed = []
  const globals = { TextDecoder, TextEncoder, URL, console: { log: (line) => printed.push(line) } }
  runInContext(bundle('browser', 'iife'), createContext(globals))
  expect(printed).toEqual([EXPECTED])
})
