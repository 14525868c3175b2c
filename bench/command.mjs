import { spawnSync } from 'node:child_process'
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAIN } from '../test/support/command.js'
import { mix } from './mix.mjs'

const PEAK = new URL('probes/peak.mjs', import.meta.url).href
const SIZE = 50_000_000

/** Times the command in a new folder, which `prepare` fills. A file there named "input" is its standard input. */
function measure(args, prepare) {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-bench-'))
  try {
    prepare(folder)
    const input = openSync(join(folder, 'input'), 'a+')
    const start = performance.now()
    const { status, output } = spawnSync(process.execPath, ['--import', PEAK, MAIN, ...args], {
      cwd: folder,
      stdio: [input, 'ignore', 'inherit', 'pipe'],
    })
    const seconds = Number(((performance.now() - start) / 1000).toFixed(1))
    closeSync(input)
    if (status !== 0) throw new Error(`multiaddr ${args.join(' ')} exited with ${status}`)
    return { seconds, 'peak (MB)': Math.round(Number(output[3]) / 1024) }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const inputOf = (content) => (folder) => writeFileSync(join(folder, 'input'), content)

// Each of these small configs holds two addresses, so each is parsed. In a real repository most files hold none.
const CONFIGS = {
  json: (name, peers) => JSON.stringify({ name, replicas: 3, network: { peers } }, null, 2),
  yaml: (name, [a, b]) => `name: ${name}\nreplicas: 3\nnetwork:\n  peers:\n    - ${a}\n    - ${b}\n`,
  toml: (name, [a, b]) => `name = "${name}"\nreplicas = 3\n\n[network]\npeers = ["${a}", "${b}"]\n`,
  env: (name, [a, b]) => `NAME=${name}\nREPLICAS=3\nPEERS=${a},${b}\n`,
}

// About 4 KB of code with comments, import paths and divisions, so that it has many slashes but no address.
const CODE = `// See https://example.com/docs/rates for the units.
import "example.com/project/internal/rates"
total = rates.read("/var/lib/node/rates.json") / count
`.repeat(25)

// As in a real repository, few source files hold an address: here, one in a hundred.
const sourceFile = (_, peers, i) => (i % 100 === 0 ? `${CODE}peers = ${JSON.stringify(peers)}\n` : CODE)

const SOURCES = { go: sourceFile, rs: sourceFile, ts: sourceFile, py: sourceFile, java: sourceFile }

/** A hundred files to a folder, with the formats in turn, under a .gitignore. */
const repositoryOf = (count, addresses, writers) => (root) => {
  const formats = Object.entries(writers)
  writeFileSync(join(root, '.gitignore'), '*.log\nbuild/\n/input\n')
  for (let i = 0; i < count; i++) {
    const folder = join(root, `team-${Math.floor(i / 10_000)}`, `service-${Math.floor(i / 100)}`)
    if (i % 100 === 0) mkdirSync(folder, { recursive: true })
    const [extension, write] = formats[i % formats.length]
    const peers = [addresses[i], addresses[(i + 1) % addresses.length]]
    writeFileSync(join(folder, `node-${i}.${extension}`), write(`node-${i}`, peers, i))
  }
}

/** The whole command, start-up included, on large input. */
export function command() {
  const addresses = mix(100_000)
  const lines = `${addresses.join('\n')}\n`
  const filled = (text) => text.repeat(Math.ceil(SIZE / text.length))
  const bootNodes = JSON.stringify(addresses.filter((text) => /\/p2p\/\w+$/.test(text)).slice(0, 20))
  const chainSpec = (storage) => `{"name":"x","bootNodes":${bootNodes},"genesis":{${storage}"":""}}`
  const convert = (times) => measure(['convert', '--to', 'hex'], inputOf(lines.repeat(times)))
  const check = (content) => measure(['check', '-'], inputOf(content))
  const checkRepository = (count) => measure(['check', '.'], repositoryOf(count, addresses, CONFIGS))
  return {
    'convert, 100,000 lines': convert(1),
    'convert, 1,000,000 lines': convert(10),
    'convert, 3,000,000 lines': convert(30),
    'check, 50 MB chain spec, one value': check(chainSpec(`"code":"0x${filled('0123456789abcdef')}",`)),
    'check, 50 MB chain spec, many keys': check(chainSpec(filled(`"0x${'ab'.repeat(32)}":"0x${'cd'.repeat(16)}",`))),
    'check, 50 MB of addresses': check(filled(lines.slice(0, lines.indexOf('\n', 1e6) + 1))),
    'check, 10,000 small files': checkRepository(10_000),
    'check, 20,000 small files': checkRepository(20_000),
    'check --source, 20,000 source files': measure(
      ['check', '--source', '.'],
      repositoryOf(20_000, addresses, SOURCES),
    ),
    'check, 100,000 small files': checkRepository(100_000),
  }
}
