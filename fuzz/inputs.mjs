// Inputs are valid samples with a few edits, since random ones would seldom get past the first check.
import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as root from 'multiaddr-kit'
import * as dialects from 'multiaddr-kit/dialects'
import { awkwardCharacter, componentsIn, mutated, valuesFor } from '../test/support/arbitraries.js'
import { pathTo } from '../test/support/command.js'
import { dialectsOf, fromHex } from '../test/support/vector-cases.js'

export const REGISTRIES = { standard: root.Registry.standard, ...dialectsOf({ ...root, ...dialects }) }

const vectors = (name) => JSON.parse(readFileSync(pathTo(`spec-vectors/${name}.json`)))
const oneOf = (items) => fc.nat(items.length - 1).map((i) => items[i])
const short = (items) => items.filter(({ length }) => length < 1000)

const TEXTS = short([...vectors('text'), ...vectors('mistakes')].map(({ input }) => input))
const BYTES = short(vectors('binary').map(({ inputHex }) => fromHex(inputHex)))
const URLS = vectors('dial').flatMap(({ call, args }) => (call === 'fromUrl' ? [args[0]] : []))
const CONFIGS = [
  ...readdirSync(pathTo('test/fixtures/configs')).map((file) =>
    readFileSync(pathTo(`test/fixtures/configs/${file}`), 'utf8'),
  ),
  ...vectors('files').map(({ source }) => source),
  ...short(JSON.parse(readFileSync(pathTo('test/fixtures/cases.json'))).map(({ source }) => source)),
  ...readdirSync(pathTo('fuzz/configs')).map((file) => readFileSync(pathTo(`fuzz/configs/${file}`), 'utf8')),
]
const TABLE = 'code,\tsize,\tname,\tcomment\r\n4, 32, ip4,\n0x300001, V, a, "b, ""c"""\n\n900,0,d\n901,64,e\n902,72,f'

const WORDS = [...REGISTRIES.rust].flatMap(({ prefix }) => [`/${prefix}`, `/${prefix}/`])
const token = fc.oneof(
  awkwardCharacter,
  fc.nat(127).map((code) => String.fromCharCode(code)),
  fc.nat(0x10ffff).map((code) => String.fromCodePoint(code)),
  oneOf([...WORDS, '%2F', '%25', '%ff', '%c3', '::', '..', '://', '\\/', '\\u002f', '${', '/*', '65535', '\r\n']),
)
const SYNTAX = [
  ...'"\'`\\#,;:=[]{}()<>|&*$%^\n\t \u00a0“',
  ...'{{ }} {% %} $( """ \\\n <<E - --a &a *a |- >'.split(' '),
]
const configToken = fc.oneof(token, oneOf(SYNTAX), oneOf(['/tpc/', '/ipv4/', '/TCP/', ':1', '/quic', '/grpc']))
const byte = fc.oneof(fc.nat(255), oneOf([0, 1, 3, 0x12, 0x20, 0x2f, 0x7f, 0x80, 0xff]))

const edited = (texts) => mutated(oneOf(texts), token).map((pieces) => pieces.join(''))
const editedBytes = (arrays) => mutated(oneOf(arrays), byte).map((bytes) => Uint8Array.from(bytes))

function addresses(dialect, seed) {
  const registry = REGISTRIES[dialect]
  const lists = fc.sample(componentsIn(registry, valuesFor(dialect), { maxLength: 3 }), { seed, numRuns: 500 })
  return lists.map((components) => root.Multiaddr.from(components, registry))
}

export const texts = (dialect, seed) => edited([...TEXTS, ...addresses(dialect, seed).map(String)])
export const bytes = (dialect, seed) => editedBytes([...BYTES, ...addresses(dialect, seed).map(({ bytes }) => bytes)])
export const urls = edited(URLS)
export const tables = edited([TABLE])
export const configs = fc.oneof(
  { weight: 4, arbitrary: mutated(oneOf(CONFIGS), configToken).map((pieces) => pieces.join('')) },
  editedBytes(CONFIGS.flatMap((text) => [Buffer.from(text), Buffer.from(text, 'utf16le')])),
)
export const checkOptions = fc.record({
  target: oneOf([undefined, 'go', 'rust', 'js']),
  role: oneOf([undefined, 'listen', 'announce', 'bootstrap', 'filter']),
})
export const configOptions = fc.record({
  target: oneOf([undefined, undefined, undefined, 'go', 'rust', 'js']),
  role: oneOf([undefined, undefined, undefined, 'listen', 'announce', 'bootstrap', 'filter']),
  filename: oneOf([undefined, undefined, undefined, 'a.json', 'a.yaml', 'a.toml', 'a.sh', 'a.env', 'a.go']),
  vendorProtocols: oneOf([[], ['grpc']]),
  strict: fc.boolean(),
})
