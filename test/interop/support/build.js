// Builds a folder of test/interop: a Go module, a Rust crate or an npm package. The result is kept outside the
// checkout under a hash of the folder's files, so every clone and worktree shares it.
import { execFileSync, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { pathTo } from '../../support/command.js'
import { fail } from './fail.js'

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'multiaddr-kit')
const KEPT_BUILDS = 4

const TOOLS = {
  go: { version: 'version', from: 'Go, from https://go.dev/dl' },
  cargo: { from: 'Rust, from https://rustup.rs' },
  'cargo-clippy': { from: 'it with `rustup component add clippy`' },
  rustfmt: { from: 'it with `rustup component add rustfmt`' },
  npm: { from: 'Node.js' },
  ip: { version: '-V', from: "Linux's iproute2" },
  unshare: { from: 'util-linux' },
  mount: { from: 'util-linux' },
  flock: { from: 'util-linux' },
}

const LANGUAGES = [
  // The argument `tool` also builds the programs in the `tool` lines of go.mod.
  {
    manifest: 'go.mod',
    tool: 'go',
    args: () => ['build', '-mod=readonly', '-ldflags=-s -w', '-o', 'bin/', './...', 'tool'],
  },
  {
    manifest: 'Cargo.toml',
    tool: 'cargo',
    args: (home) => ['install', '--locked', '--path=.', '--root=.', '--no-track', `--target-dir=${home}/target`],
  },
  { manifest: 'package.json', tool: 'npm', args: () => ['ci', '--no-audit', '--no-fund'] },
]

const sourceOf = (name) => pathTo(`test/interop/${name}`)
export const homeOf = (name) => join(CACHE, basename(name))

/** The variables for a folder's compiler. With cgo, go-ethereum would also compile libsecp256k1. */
export const environmentOf = (name) => ({ ...process.env, ...(basename(name) === 'go-enr' && { CGO_ENABLED: '0' }) })

const languageOf = (name) =>
  LANGUAGES.find(({ manifest }) => existsSync(join(sourceOf(name), manifest))) ??
  fail(`test/interop/${name} has no go.mod, Cargo.toml or package.json.`)

function versionOf(tool) {
  const { status, stdout } = spawnSync(tool, [TOOLS[tool].version ?? '--version'], { encoding: 'utf8' })
  return status === 0 ? stdout : undefined
}

export const toolsFor = (name) => ['flock', languageOf(name).tool]

/** Names every tool that is missing, and fails if there is one. */
export function requireTools(tools) {
  const missing = [...new Set(tools)].filter((tool) => versionOf(tool) === undefined)
  if (missing.length > 0) fail(missing.map((tool) => `${tool} is missing: install ${TOOLS[tool].from}.`).join('\n'))
}

/** Returns the folder of the build: a copy of the source, with its `bin` or `node_modules`. */
export function build(name) {
  mkdirSync(join(homeOf(name), 'builds'), { recursive: true })
  const command = [join(homeOf(name), 'lock'), process.execPath, fileURLToPath(import.meta.url), name]
  const { status, stdout } = spawnSync('flock', command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })
  return status === 0 ? stdout : fail(`Could not build test/interop/${name}.`)
}

function filesOf(name) {
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard']
  return execFileSync('git', list, { cwd: sourceOf(name), encoding: 'utf8' })
    .split('\0')
    .filter((file) => file !== '' && existsSync(join(sourceOf(name), file)))
    .sort()
}

function buildUnderLock(name) {
  const { tool, args } = languageOf(name)
  const files = filesOf(name)
  const hash = createHash('sha256')
    .update(versionOf(tool))
    .update(args(homeOf(name)).join())
  for (const file of files) hash.update(`\0${file}\0`).update(readFileSync(join(sourceOf(name), file)))
  const folder = join(homeOf(name), 'builds', hash.digest('hex').slice(0, 16))

  if (!existsSync(join(folder, '.built'))) {
    console.error(`Building ${name} in ${folder}`)
    rmSync(folder, { recursive: true, force: true })
    for (const file of files) cpSync(join(sourceOf(name), file), join(folder, file))
    const options = { cwd: folder, env: environmentOf(name), stdio: ['ignore', 2, 2] }
    if (spawnSync(tool, args(homeOf(name)), options).status !== 0) {
      rmSync(folder, { recursive: true })
      process.exit(1)
    }
  }
  writeFileSync(join(folder, '.built'), new Date().toISOString())
  removeOldBuilds(join(homeOf(name), 'builds'))
  return folder
}

function removeOldBuilds(builds) {
  const lastUse = (folder) => statSync(join(folder, '.built'), { throwIfNoEntry: false })?.mtimeMs ?? 0
  const folders = readdirSync(builds).map((each) => join(builds, each))
  for (const folder of folders.sort((a, b) => lastUse(b) - lastUse(a)).slice(KEPT_BUILDS)) {
    rmSync(folder, { recursive: true })
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(buildUnderLock(process.argv[2]))
