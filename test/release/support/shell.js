import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathTo } from '../../support/command.js'

export const tool = (name) => pathTo(`test/release/node_modules/.bin/${name}`)

/** The command's output. A failure throws, with all that it printed. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 800_000 })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? status}\n${stdout}\n${stderr}`)
  return stdout
}

/** An empty folder outside the checkout, and the function that removes it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-release-'))
  return [folder, () => rmSync(folder, { recursive: true, force: true })]
}

export function install(folder, manifest) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }))
  run(folder, 'npm', 'install', '--no-audit', '--no-fund')
}
