// The install commands of the docs, run as they are written. They install the last commit, not the working tree.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { NPM_VERSIONS, useNpm } from './support/npm-versions.js'
import { run, scratchFolder } from './support/shell.js'

const { version } = JSON.parse(readFileSync(pathTo('package.json')))

/** The first shell block under a heading. */
function commandsUnder(page, heading) {
  const section = readFileSync(pathTo(page), 'utf8').split(`\n## ${heading}\n`)[1]
  return /```sh\n(.*?)```/s.exec(section)[1]
}

describe.each(NPM_VERSIONS)('with npm %s', (npmVersion) => {
  useNpm(npmVersion)

  test.each([
    ['README.md', 'Install'],
    ['docs/installing.md', 'Install from a git URL'],
  ])('%s: "%s" works, and so does npm ci afterwards', (page, heading) => {
    const [folder, remove] = scratchFolder()
    onTestFinished(remove)
    const app = join(folder, 'your-app')
    mkdirSync(app)
    writeFileSync(join(app, 'package.json'), '{ "private": true }')
    run(folder, 'git', 'clone', '--quiet', pathTo(''), 'multiaddr-kit')

    run(folder, 'sh', '-ec', commandsUnder(page, heading).replaceAll('/path/to', folder))
    expect(existsSync(join(app, 'node_modules/multiaddr-kit/dist/index.js'))).toBe(true)
    rmSync(join(app, 'node_modules'), { recursive: true })
    run(app, 'npm', 'ci')
    expect(run(app, 'npx', '--no', '--', 'multiaddr', '--version').trim()).toBe(version)
  })
})
