// Packs the build a second time, with the registry of src/drop-in/ as its default and without the command.
// It has every subpath of the plain package. The arguments go to `npm pack`, so `--pack-destination` works.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const plain = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const { version, license, type, engines, types, typesVersions, exports } = plain

const manifest = {
  name: `${plain.name}-drop-in`,
  description: `${plain.name} in place of @multiformats/multiaddr 13: the same on the wire and on disk.`,
  version,
  license,
  type,
  engines,
  sideEffects: false,
  types,
  typesVersions,
  exports,
}

/** Of the plain package's dependencies and multiformats, those that the code in `dist` imports. */
function dependenciesOf(dist) {
  const files = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.js'))
  const code = files.map((file) => readFileSync(join(dist, file), 'utf8')).join('\n')
  const offered = Object.entries({ ...plain.dependencies, multiformats: plain.devDependencies.multiformats })
  return Object.fromEntries(offered.filter(([name]) => new RegExp(`(from |import\\()'${name}['/]`).test(code)))
}

const folder = mkdtempSync(join(tmpdir(), 'multiaddr-drop-in-'))
try {
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true })
  rmSync(join(folder, 'dist/cli'), { recursive: true })
  cpSync(join(root, 'LICENSE'), join(folder, 'LICENSE'))
  cpSync(join(root, 'scripts/drop-in-readme.md'), join(folder, 'README.md'))
  renameSync(join(folder, 'dist/initial-registry.drop-in.js'), join(folder, 'dist/initial-registry.js'))
  rmSync(join(folder, 'dist/initial-registry.drop-in.d.ts'))
  const dependencies = dependenciesOf(join(folder, 'dist'))
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify({ ...manifest, dependencies }, null, 2)}\n`)
  const npmPack = [process.env.npm_execpath, 'pack', folder, '--loglevel=warn', ...process.argv.slice(2)]
  execFileSync(process.execPath, npmPack, { cwd: root, stdio: 'inherit' })
} finally {
  rmSync(folder, { recursive: true })
}
