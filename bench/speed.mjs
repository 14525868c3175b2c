import { mix } from './mix.mjs'
import { packages } from './packages.mjs'
import { median, nanoseconds, ratio } from './timing.mjs'

const TARGETS = {
  'text → address': 2,
  'text → text': 3,
  'text → bytes': 4,
  'bytes → address': 12,
  'bytes → text': 5,
  encapsulate: 3,
  decapsulate: 10,
  getComponents: 1,
  equals: 1,
}
const WARM_UP = 10
const ROUNDS = 31

/** Median time for each address. The packages take turns, so that noise falls on both. */
export async function speed() {
  const texts = mix()
  const sides = []
  for (const [side, name] of Object.entries(packages)) {
    sides.push({ ...(await import(name)), ...(await import(`./operations.mjs?${side}`)) })
  }
  const rows = {}
  for (const [operation, target] of Object.entries(TARGETS)) {
    const passes = sides.map(({ operations, multiaddr }) => operations[operation](multiaddr, texts))
    const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => passes.map(nanoseconds)).slice(WARM_UP)
    const [ours, peer] = passes.map((_, side) => median(rounds.map((round) => round[side])) / texts.length)
    rows[operation] = { 'ours (ns)': Math.round(ours), 'peer (ns)': Math.round(peer), ratio: ratio(peer, ours), target }
  }
  const conversions = Object.values(rows).slice(0, 5)
  const mean = conversions.reduce((product, row) => product * row.ratio, 1) ** (1 / conversions.length)
  return { ...rows, 'five conversions (geometric mean)': { ratio: ratio(mean, 1) } }
}
