import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { pathTo } from './support/command.js'

// From the bottom up. A file may import from its own layer and those before it.
const LAYERS = [
  /^errors\.ts/,
  /^encodings\//,
  /^protocols\//,
  /^codec\//,
  /^(initial-registry|binding)\.ts/,
  /^(memo|multiaddr|template)\.ts/,
  /^(drop-in\/|compat\/|initial-registry\.drop-in\.ts)/,
  /^index\.ts/,
  /^(dialects|match|enr)\//,
  /^net\//,
  /^dns\//,
  /^(node|check)\//,
  /^probe\//,
  /^cli\//,
]
const PACKAGES = {
  'node:': /^(node|probe|cli)\//,
  ws: /^probe\//,
  'jsonc-parser': /^check\/syntax\//,
  yaml: /^check\/syntax\//,
  'toml-eslint-parser': /^check\/syntax\//,
  ignore: /^cli\//,
  picomatch: /^cli\//,
  '@chainsafe/is-ip': /^encodings\//,
  '@ethereumjs/rlp': /^probe\/discv5\//,
  '@noble/': /^(enr|probe\/discv5)\//,
  '@scure/base': /^(encodings|dialects)\//,
  multiformats: /^drop-in\//,
  'uint8-varint': /^(encodings|drop-in)\//,
}

const layerOf = (file) => LAYERS.findIndex((layer) => layer.test(file))

const files = readdirSync(pathTo('src'), { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'))

const imports = files.flatMap((file) =>
  ts
    .preProcessFile(readFileSync(pathTo(`src/${file}`), 'utf8'))
    .importedFiles.map(({ fileName: specifier }) => ({ file, specifier })),
)
const isLocal = ({ specifier }) => specifier.startsWith('.')

test('every file is in a layer', () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([])
})

const target = ({ file, specifier }) => posix.join(posix.dirname(file), specifier).replace(/js$/, 'ts')

test('imports point one way', () => {
  const local = imports.filter(isLocal)
  expect(local.length).toBeGreaterThan(files.length)
  expect(local.filter((edge) => layerOf(target(edge)) > layerOf(edge.file))).toEqual([])
})

test('no two folders import each other', () => {
  // A file beside folders counts as a unit of its own, because it may use one folder and be used by another.
  const unitOf = (file, depth) => file.split('/').slice(0, depth).join('/')
  const links = new Set()
  for (const edge of imports.filter(isLocal)) {
    const depth = [1, 2, 3, 4].find((each) => unitOf(edge.file, each) !== unitOf(target(edge), each))
    links.add(`${unitOf(edge.file, depth)} → ${unitOf(target(edge), depth)}`)
  }
  expect([...links].filter((link) => links.has(link.split(' → ').reverse().join(' → ')))).toEqual([])
})

test('each dependency stays where it belongs', () => {
  const isAllowed = ({ file, specifier }) =>
    Object.entries(PACKAGES).some(([name, home]) => specifier.startsWith(name) && home.test(file))
  expect(imports.filter((edge) => !isLocal(edge) && !isAllowed(edge))).toEqual([])
})

test('check loads nothing that can open a connection', () => {
  const loaded = new Set(['cli/main.ts', 'cli/check.ts'])
  // The other subcommands are imported on demand.
  const isOnDemand = ({ file, specifier }) =>
    readFileSync(pathTo(`src/${file}`), 'utf8').includes(`import('${specifier}')`)
  for (const file of loaded) {
    for (const edge of imports.filter((each) => each.file === file && !isOnDemand(each))) {
      loaded.add(isLocal(edge) ? target(edge) : edge.specifier)
    }
  }
  expect(loaded).toContain('check/index.ts')
  expect([...loaded].filter((name) => /probe|^node\/|^ws$|^node:(net|tls|dgram|dns|http)/.test(name))).toEqual([])
})
