// npm run lint:interop
// Checks each Go and Rust harness with its language's own tools, and the workflows with actionlint.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathTo } from '../support/command.js'
import { build, environmentOf, homeOf, requireTools } from './support/build.js'

/** gofmt exits with 0 whatever it finds, so a check also fails if it prints to standard output. */
function check(folder, program, ...args) {
  console.log(`${folder}: ${program} ${args.join(' ')}`)
  const options = { cwd: pathTo(folder), env: environmentOf(folder), stdio: ['ignore', 'pipe', 'inherit'] }
  const { status, stdout } = spawnSync(program, args, options)
  if (status === 0 && stdout.length === 0) return
  process.stdout.write(stdout ?? '')
  process.exitCode = 1
}

requireTools(['go', 'cargo', 'cargo-clippy', 'rustfmt', 'flock'])

for (const entry of readdirSync(pathTo('test/interop'), { withFileTypes: true })) {
  if (!entry.isDirectory()) continue
  const folder = `test/interop/${entry.name}`
  const files = readdirSync(pathTo(folder))
  if (files.some((file) => file.endsWith('.go'))) {
    check(folder, 'gofmt', '-d', '.')
    check(folder, 'go', 'vet', './...')
  }
  if (files.includes('Cargo.toml')) {
    check(folder, 'cargo', 'fmt', '--check')
    // With the build's profile and folder, clippy reuses the compiled macros and build scripts.
    const asBuilt = ['--locked', '--release', `--target-dir=${homeOf(entry.name)}/target`]
    check(folder, 'cargo', 'clippy', '--quiet', ...asBuilt, '--', '--deny=warnings')
  }
}

check('.github', join(build('actionlint'), 'bin/actionlint'))
