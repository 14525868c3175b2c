// The five conversions beside go-multiaddr and the multiaddr crate, whose harnesses are in test/interop.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { build, requireTools, toolsFor } from '../test/interop/support/build.js'
import { mix } from './mix.mjs'
import { packages } from './packages.mjs'
import { ROUNDS, WARM_UP } from './race.mjs'
import { median, nanoseconds } from './timing.mjs'

const CONVERSIONS = ['text → address', 'text → text', 'text → bytes', 'bytes → address', 'bytes → text']
const HARNESSES = { Go: 'go-parser', Rust: 'rust-parser' }

// A side takes the name of a conversion, and gives a function that times one pass over the addresses.

async function javaScriptSide(side, texts) {
  const { multiaddr } = await import(packages[side])
  const { operations } = await import(`./operations.mjs?${side}`)
  return (conversion) => {
    const pass = operations[conversion](multiaddr, texts)
    return () => nanoseconds(pass)
  }
}

/** The harness reads its own clock, so the pipe is no part of the time. */
function nativeSide(harness, child) {
  const replies = createInterface(child.stdout)[Symbol.asyncIterator]()
  return (conversion) => async () => {
    child.stdin.write(`${conversion}\n`)
    const { value, done } = await replies.next()
    if (done) throw new Error(`${harness} ended early`)
    return Number(value)
  }
}

function startWithoutNetwork(harness, file) {
  const program = join(build(harness), 'bin', harness)
  return spawn('unshare', ['--map-root-user', '--net', program, file], { stdio: ['pipe', 'pipe', 'inherit'] })
}

/** The median time of each side for one of `count` addresses. They take turns, so that noise falls on all. */
async function rowOf(conversion, sides, count) {
  const racers = Object.entries(sides).map(([name, side]) => ({ name, timePass: side(conversion), times: [] }))
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const { timePass, times } of racers) times.push(await timePass())
  }
  const cell = ({ name, times }) => [`${name} (ns)`, Math.round(median(times.slice(WARM_UP)) / count)]
  return Object.fromEntries(racers.map(cell))
}

export async function native() {
  requireTools(['unshare', ...Object.values(HARNESSES).flatMap(toolsFor)])
  const texts = mix()
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-bench-'))
  const children = []
  try {
    const file = join(folder, 'addresses.txt')
    writeFileSync(file, texts.join('\n'))
    const sides = { ours: await javaScriptSide('ours', texts), v13: await javaScriptSide('v13', texts) }
    for (const [language, harness] of Object.entries(HARNESSES)) {
      const child = startWithoutNetwork(harness, file)
      children.push(child)
      sides[language] = nativeSide(harness, child)
    }
    const rows = {}
    for (const conversion of CONVERSIONS) rows[conversion] = await rowOf(conversion, sides, texts.length)
    return rows
  } finally {
    for (const child of children) child.stdin.end()
    rmSync(folder, { recursive: true })
  }
}
