import { mkdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { beforeAll, vi } from 'vitest'
import { install, run, scratchFolder, tool } from './shell.js'

export const NPM_VERSIONS = ['10', '11', 'latest']

/** Makes `npm` this version for the tests of the current suite. It runs on a current Node, which npm 12 needs. */
export function useNpm(version) {
  beforeAll(() => {
    const [folder, remove] = scratchFolder()
    install(folder, { dependencies: { npm: version } })
    const bin = join(folder, 'bin')
    mkdirSync(bin)
    symlinkSync(join(folder, 'node_modules/.bin/npm'), join(bin, 'npm'))
    symlinkSync(tool('node'), join(bin, 'node'))

    // `npm run` exports its own settings, which a user's shell does not have.
    const registry = run(folder, 'npm', 'config', 'get', 'registry').trim()
    for (const name of Object.keys(process.env).filter((each) => each.startsWith('npm_'))) vi.stubEnv(name, undefined)
    vi.stubEnv('npm_config_registry', registry)
    vi.stubEnv('npm_config_audit', 'false')
    vi.stubEnv('npm_config_prefer_offline', 'true')
    vi.stubEnv('PATH', bin + delimiter + process.env.PATH)
    return () => {
      vi.unstubAllEnvs()
      remove()
    }
  })
}
