import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathTo } from '../../support/command.js'
import { run, scratchFolder } from './shell.js'

export default function pack({ provide }) {
  const [folder, remove] = scratchFolder()
  run(pathTo(''), 'npm', 'pack', '--pack-destination', folder)
  provide('tarball', join(folder, readdirSync(folder)[0]))
  return remove
}
