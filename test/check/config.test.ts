import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { errorOf, RSA } from '../support/helpers.ts'
import { checkConfig } from '../support/kit.ts'

const fixture = (name) => readFileSync(new URL(`../fixtures/configs/${name}`, import.meta.url), 'utf8')
const BAD = '/ip4/192.0.2.1/tpc/1'

const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
}

describe.each(Object.entries(JSON.parse(fixture('expected.json'))))('%s', (name, expected) => {
  test('gives the expected findings', () => {
    expect(checkConfig(fixture(name))).toMatchObject(expected)
  })

  test.each(Object.entries(SAVED_AS))('gives the same in %s', (_, save) => {
    expect(checkConfig(save(fixture(name)))).toEqual(checkConfig(fixture(name)))
  })
})

test('a config that was copied with its Markdown fence is still recognised', () => {
  const rules = (source) => checkConfig(source).findings.map(({ rule }) => rule)
  expect(rules(`\`\`\`json\n${fixture('kubo.json')}\`\`\`\n`)).toEqual(rules(fixture('kubo.json')))
})

test('a legacy code page gives the same findings, curly quotes included', () => {
  const bytes = Buffer.from(`# caf\xe9\nn\xe9=\x93/ip4/192.0.2.1/tcp/1\x94`, 'latin1')
  expect(checkConfig(bytes)).toEqual(checkConfig('# café\nné=“/ip4/192.0.2.1/tcp/1”'))
  expect(checkConfig(bytes).findings).toMatchObject([{ rule: 'curly-quotes', line: 2, column: 4 }])
})

test.each([
  ['a unit file', `[Service]\nExecStart=/usr/bin/node --listen ${BAD} \\\n  --verbose`, 2, 49],
  ['a plain list', `/ip4/192.0.2.1/tcp/1\n${BAD}`, 2, 16],
  ['escaped JSON', `{"a": "${BAD.replaceAll('/', '\\/')}"}`, 1, 26],
  ['JSON with a syntax error', `{"a": "oops,\n"b": ["${BAD}",,`, 2, 23],
  ['a YAML flow list', `peers: [/ip4/192.0.2.1/tcp/1, ${BAD}]`, 1, 46],
  ['a line with an apostrophe', `note: it's ${BAD}`, 1, 27],
  ['a line with an emoji', `🚀=${BAD}`, 1, 18],
])('finds the fault in %s', (_, source, line, column) => {
  expect(checkConfig(source).findings).toMatchObject([{ line, column, address: BAD, fix: '/ip4/192.0.2.1/tcp/1' }])
})

test.each([
  `# ${BAD}`,
  `a = 1 # ${BAD}`,
  `; ${BAD}`,
  `{\n// ${BAD}\n/* ${BAD}\n${BAD} */ }`,
  'listen = "192.0.2.1:4001"',
  'bootstrap: https://example.com/ip4/x/tcp/1',
  'data=/var/lib/ip4/tcp /dns/zones /tcp/ip.html',
  `{"root": "/ipfs/${RSA}/index.html", "id": "/ipfs/kad/1.0.0", "Bootstrap": ["a:1"]}`,
])('sees no address in %j', (source) => {
  expect(checkConfig(source)).toEqual({ checked: 0, skipped: 0, findings: [] })
})

test.each([`\${X}`, `\${X:-1}`, '$X', '$(cat x)', '{{ x }}', '<your address>'])('skips %s', (placeholder) => {
  expect(checkConfig(`a: /ip4/${placeholder}/tcp/1`)).toEqual({ checked: 0, skipped: 1, findings: [] })
})

test('knows the keys of a Kubo config with a syntax error', () => {
  const source = '{"Addresses": {"Swarm": ["0.0.0.0:4001",]\n"Announce": ["/ip4/192.0.2.1/tcp/0"]'
  expect(checkConfig(source).findings.map(({ rule }) => rule)).toEqual(['host-port', 'port-zero'])
})

test('keeps nothing of what stands next to an address', () => {
  const sources = [
    `API=SECRET:${BAD}`,
    `run --key=SECRET --listen=${BAD} --token SECRET`,
    `${BAD},SECRET`,
    '{"Addresses": {"Swarm": ["https://me:SECRET@example.com/?key=SECRET"]}}',
  ]
  for (const { findings } of sources.map((source) => checkConfig(source))) {
    expect(findings).toHaveLength(1)
    expect(JSON.stringify(findings)).not.toContain('SECRET')
  }
})

test('refuses a binary file, a huge one, and what is no file', () => {
  expect(errorOf(() => checkConfig(readFileSync(process.execPath).subarray(0, 65536))).message).toMatch(/binary/)
  expect(errorOf(() => checkConfig(new Uint8Array(128 * 2 ** 20 + 1))).code).toBe('too-large')
  expect(errorOf(() => checkConfig({})).code).toBe('invalid-input')
})
