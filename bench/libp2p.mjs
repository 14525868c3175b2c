import { join } from 'node:path'
import { packInto } from '../test/release/support/pack.js'
import { installLibp2p } from '../test/release/support/recipes.js'
import { scratchFolder } from '../test/release/support/shell.js'
import { probe } from './child.mjs'
import { median, ratio } from './timing.mjs'

const RUNS = 7

/** What a node gains: the same application with and without the override, each run in a new process. */
export function libp2p() {
  const [folder, remove] = scratchFolder()
  try {
    const { dropIn } = packInto(folder)
    const apps = [join(folder, 'drop-in'), join(folder, 'real')]
    installLibp2p(apps[0], dropIn)
    installLibp2p(apps[1])
    const runs = Array.from({ length: RUNS }, () => apps.map((app) => probe('peer-store', app)))
    const rows = {}
    for (const figure of Object.keys(runs[0][0])) {
      const [ours, v13] = [0, 1].map((side) => median(runs.map((run) => run[side][figure])))
      rows[figure] = { 'drop-in': Math.round(ours), v13: Math.round(v13), ratio: ratio(v13, ours) }
    }
    return rows
  } finally {
    remove()
  }
}
