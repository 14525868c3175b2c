import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathTo } from '../../support/command.js'
import { run, scratchFolder } from './shell.js'

/** Writes both tarballs into `folder`, and gives their paths. */
export function packInto(folder) {
  run(pathTo(''), 'npm', 'pack', '--pack-destination', folder)
  run(pathTo(''), 'npm', 'run', 'pack:drop-in', '--', '--pack-destination', folder)
  const [tarball, dropIn] = readdirSync(folder)
    .sort()
    .map((file) => join(folder, file))
  return { tarball, dropIn }
}

export default function setup({ provide }) {
  const [folder, remove] = scratchFolder()
  for (const [name, path] of Object.entries(packInto(folder))) provide(name, path)
  return remove
}
