import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathTo } from '../../support/command.js'
import { run } from './shell.js'

/** The lines for `package.json` under this heading of docs/migrating.md, with `tarball` in place of the one named. */
function recipe(manager, tarball) {
  const section = readFileSync(pathTo('docs/migrating.md'), 'utf8').split(`\n### ${manager}\n`)[1]
  const json = /```json\n(.*?)```/s.exec(section)[1]
  return JSON.parse(json.replaceAll(/multiaddr-kit-[\w.-]+\.tgz/g, basename(tarball)))
}

/** Does what docs/migrating.md says to the application in `folder`, short of installing. */
export function applyRecipe(folder, manager, tarball) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const lines = recipe(manager, tarball)
  const dependencies = { ...manifest.dependencies, ...lines.dependencies }
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...lines, dependencies }))
  copyFileSync(tarball, join(folder, basename(tarball)))
}

/** Installs the locked libp2p application in `folder`: on the real version 13, or with `tarball` in its place. */
export function installLibp2p(folder, tarball) {
  cpSync(pathTo('test/release/libp2p'), folder, { recursive: true })
  if (tarball) applyRecipe(folder, 'npm', tarball)
  run(folder, 'npm', tarball ? 'install' : 'ci', '--no-audit', '--no-fund', '--prefer-offline')
}
