import { mix } from './mix.mjs'
import { packages } from './packages.mjs'
import { race } from './race.mjs'
import * as rest from './rest.mjs'
import * as surface from './surface.mjs'
import { ratio } from './timing.mjs'

const FLOORS = {
  'text → address': 2,
  'text → text': 3,
  'text → bytes': 4,
  'bytes → address': 16,
  'bytes → text': 5,
  encapsulate: 3,
  decapsulate: 10,
  getComponents: 1,
  equals: 1,
}

/** The nine main operations. */
export async function speed() {
  const texts = mix()
  const sides = []
  for (const [side, name] of Object.entries(packages)) {
    sides.push({ ...(await import(name)), ...(await import(`./operations.mjs?${side}`)) })
  }
  const rows = {}
  for (const [operation, floor] of Object.entries(FLOORS)) {
    const [ours, v13] = sides.map(({ operations, multiaddr }) => operations[operation](multiaddr, texts))
    rows[operation] = race(ours, v13, texts.length, floor)
  }
  const conversions = Object.values(rows).slice(0, 5)
  const mean = conversions.reduce((product, row) => product * row.ratio, 1) ** (1 / conversions.length)
  return { ...rows, 'five conversions (geometric mean)': { ratio: ratio(mean, 1) } }
}

async function raceRows(rowsFor) {
  const rows = rowsFor({
    v13: await import(packages.v13),
    kit: await import(packages.ours),
    dialects: await import('multiaddr-kit/dialects'),
    match: await import('multiaddr-kit/match'),
    net: await import('multiaddr-kit/net'),
    matcher: await import('@multiformats/multiaddr-matcher'),
    toUri: await import('@multiformats/multiaddr-to-uri'),
    utils: await import('@libp2p/utils'),
  })
  const results = {}
  for (const [name, [floor, inputs, v13, ours]] of Object.entries(rows)) {
    results[name] = race(ours(inputs), v13(inputs), inputs.length, floor)
  }
  return results
}

export const core = () => raceRows(surface.core)
export const dialling = () => raceRows(surface.dialling)
export const others = () => raceRows(rest.others)

/** Each protocol and spelling alone, as ratios for each conversion. */
export async function spellings() {
  const table = {}
  for (const [name, row] of Object.entries(await raceRows(rest.spellings))) {
    const [spelling, conversion] = name.split(': ')
    table[spelling] = { ...table[spelling], [conversion]: row.ratio }
  }
  return table
}
