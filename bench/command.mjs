import { spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAIN } from '../test/support/command.js'
import { mix } from './mix.mjs'

const PEAK = new URL('probes/peak.mjs', import.meta.url).href
const SIZE = 50_000_000

function measure(args, content) {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-bench-'))
  writeFileSync(join(folder, 'input'), content)
  const input = openSync(join(folder, 'input'))
  const start = performance.now()
  const { status, output } = spawnSync(process.execPath, ['--import', PEAK, MAIN, ...args], {
    stdio: [input, 'ignore', 'inherit', 'pipe'],
  })
  const seconds = Number(((performance.now() - start) / 1000).toFixed(1))
  closeSync(input)
  rmSync(folder, { recursive: true })
  if (status !== 0) throw new Error(`multiaddr ${args.join(' ')} exited with ${status}`)
  return { seconds, 'peak (MB)': Math.round(Number(output[3]) / 1024) }
}

/** The whole command, start-up included, on large input. */
export function command() {
  const addresses = mix(100_000)
  const lines = `${addresses.join('\n')}\n`
  const filled = (text) => text.repeat(Math.ceil(SIZE / text.length))
  const bootNodes = JSON.stringify(addresses.filter((text) => /\/p2p\/\w+$/.test(text)).slice(0, 20))
  const chainSpec = (storage) => `{"name":"x","bootNodes":${bootNodes},"genesis":{${storage}"":""}}`
  const convert = (times) => measure(['convert', '--to', 'hex'], lines.repeat(times))
  const check = (content) => measure(['check', '-'], content)
  return {
    'convert, 100,000 lines': convert(1),
    'convert, 1,000,000 lines': convert(10),
    'convert, 3,000,000 lines': convert(30),
    'check, 50 MB chain spec, one value': check(chainSpec(`"code":"0x${filled('0123456789abcdef')}",`)),
    'check, 50 MB chain spec, many keys': check(chainSpec(filled(`"0x${'ab'.repeat(32)}":"0x${'cd'.repeat(16)}",`))),
    'check, 50 MB of addresses': check(filled(lines.slice(0, lines.indexOf('\n', 1e6) + 1))),
  }
}
