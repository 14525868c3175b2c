// The builds that Node picks of yaml and jsonc-parser are CommonJS. They crash once esbuild bundles them for Node,
// and yaml's reads the environment, which Deno forbids. Their browser builds are plain modules that run everywhere,
// but no import reaches them from Node, so the build puts them in the place of the file that imports them.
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
