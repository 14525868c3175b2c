import { probe } from './child.mjs'
import { packages } from './packages.mjs'
import { bundleSize } from './size.mjs'
import { median, ratio } from './timing.mjs'

const { ours, v13 } = packages

const row = (a, b, floor) => ({
  ours: Math.round(a),
  v13: Math.round(b),
  ratio: ratio(b, a),
  ...(floor && { floor }),
})

export function footprint() {
  const retained = (source) => [ours, v13].map((name) => probe('retained', name, source, 100_000).bytes)
  const imports = Array.from({ length: 21 }, () => [probe('import', ours), probe('import', v13)])
  return {
    'bytes kept, made from text': row(...retained('text'), 4),
    'bytes kept, made from bytes': row(...retained('bytes'), 4),
    'bundle (bytes)': row(bundleSize(ours), bundleSize(v13)),
    'cold import (ms)': row(...[0, 1].map((side) => median(imports.map((times) => times[side])))),
  }
}

/** The cost of each address, while all of them are kept. */
export function scale() {
  const rows = ['text', 'bytes'].flatMap((source) =>
    [100_000, 1_000_000].map((count) => {
      const runs = Array.from({ length: 3 }, () => probe('retained', ours, source, count))
      const [time, bytes] = ['time', 'bytes'].map((key) => Math.round(median(runs.map((run) => run[key]))))
      return [`${count} from ${source}`, { 'time (ns)': time, 'bytes kept': bytes }]
    }),
  )
  return Object.fromEntries(rows)
}
