// In Node, yaml and jsonc-parser resolve to CommonJS builds. Those crash after esbuild bundles them for Node, and yaml's
// reads the environment, which Deno forbids. Their browser builds run everywhere, but Node cannot import them.
// So this script copies the browser builds into the one file that imports the two parsers.
import { readFileSync } from 'node:fs'
import { buildSync } from 'esbuild'

const FILE = 'dist/check/syntax/parsers.js'
const LICENCES = { yaml: 'LICENSE', 'jsonc-parser': 'LICENSE.md' }

const notices = Object.entries(LICENCES).map(([name, file]) => {
  const licence = readFileSync(`node_modules/${name}/${file}`, 'utf8')
  return `/*! ${name}\n\n${licence}*/`
})

buildSync({
  entryPoints: [FILE],
  outfile: FILE,
  allowOverwrite: true,
  bundle: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2022',
  banner: { js: notices.join('\n') },
})
