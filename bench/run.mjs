import { cpus } from 'node:os'
import { command } from './command.mjs'
import { enr } from './enr.mjs'
import { footprint, scale } from './footprint.mjs'
import { hostile } from './hostile.mjs'
import { libp2p } from './libp2p.mjs'
import { native } from './native.mjs'
import { probing } from './probing.mjs'
import { core, dialling, others, speed, spellings } from './speed.mjs'

const parts = {
  speed,
  core,
  spellings,
  others,
  dialling,
  enr,
  native,
  libp2p,
  footprint,
  scale,
  command,
  probing,
  hostile,
}
// `native` needs Go and Rust, so it runs only when it is named.
const usual = Object.keys(parts).filter((name) => name !== 'native')
const chosen = process.argv.length > 2 ? process.argv.slice(2) : usual

if (chosen.some((name) => !Object.hasOwn(parts, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(parts).join('] [')}]`)
  process.exit(2)
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of chosen) {
  console.log(`\n${name}`)
  console.table(await parts[name]())
}
