import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { BAD, found, GOOD, SAVED_AS } from '../support/configs.ts'
import { errorOf, RSA, vectors } from '../support/helpers.ts'
import { checkConfig } from '../support/kit.ts'

const fixture = (name) => readFileSync(new URL(`../fixtures/configs/${name}`, import.meta.url), 'utf8')

describe.each(vectors('files'))('$name', ({ name, source, hides, ...expected }) => {
  test.each([name, undefined])('gives the expected findings, with the filename %s', (filename) => {
    const report = checkConfig(source, { filename })
    expect(report).toMatchObject(expected)
    if (hides) expect(JSON.stringify(report)).not.toContain(hides)
  })

  test('gives the same however it is saved', () => {
    for (const save of Object.values(SAVED_AS)) expect(checkConfig(save(source))).toEqual(checkConfig(source))
  })
})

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
])('finds no address in %j', (source) => {
  expect(checkConfig(source)).toEqual({ checked: 0, skipped: 0, records: 0, findings: [], notes: [] })
})

test.each([`\${X}`, `\${X:-1}`, '$X', '$(cat x)', '{{ x }}', '<your address>'])('skips %s', (placeholder) => {
  expect(checkConfig(`a: /ip4/${placeholder}/tcp/1`)).toEqual({
    checked: 0,
    skipped: 1,
    records: 0,
    findings: [],
    notes: [],
  })
})

test('a finding ends just after its fault', () => {
  const { findings } = checkConfig('a: 1\n🚀: "/ip4/192.0.2.1/t\\x70c/1"')
  expect(findings).toMatchObject([{ line: 2, column: 20, endLine: 2, endColumn: 26 }])
})

test('recognises the keys of a Kubo config with a syntax error', () => {
  const source = '{"Addresses": {"Swarm": ["0.0.0.0:4001",]\n"Announce": ["/ip4/192.0.2.1/tcp/0"]'
  expect(checkConfig(source).findings.map(({ rule }) => rule)).toEqual(['host-port', 'port-zero'])
})

test('a finding has nothing of the text next to its address', () => {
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

test('refuses a binary file, a huge one, and a value that is not a file', () => {
  expect(errorOf(() => checkConfig(readFileSync(process.execPath).subarray(0, 65536))).message).toMatch(/binary/)
  expect(errorOf(() => checkConfig(new Uint8Array(128 * 2 ** 20 + 1))).code).toBe('too-large')
  expect(errorOf(() => checkConfig({})).code).toBe('invalid-input')
})

test.each([{ ignore: ['no-such-rule'] }, { ignore: 'wildcard' }, { vendorProtocols: ['/grpc'] }, { filename: 1 }])(
  'refuses the options %j',
  (options) => {
    expect(errorOf(() => checkConfig('', options)).code).toBe('invalid-input')
  },
)

describe('suppressing a finding', () => {
  test.each([
    `a: ${BAD} # multiaddr-ignore`,
    `# multiaddr-ignore\na: ${BAD}`,
    `a: ${BAD} # multiaddr-ignore: probe/partial, check/misspelt-protocol`,
    `a = "${BAD}" #multiaddr-ignore: wildcard, misspelt-protocol (theirs, not ours)`,
    `{\n  // multiaddr-ignore: misspelt-protocol\n  "a": "${BAD}"\n}`,
    `{ "a": "${BAD}" /* multiaddr-ignore */ }`,
    `[Service]\n; multiaddr-ignore\nExecStart=node \\\n  --peer ${BAD}`,
    `run: |\n  node --peer ${BAD} # multiaddr-ignore`,
  ])('%j is suppressed, and still counts as checked', (source) => {
    for (const save of Object.values(SAVED_AS)) {
      expect(checkConfig(save(source))).toEqual({ checked: 1, skipped: 0, records: 0, findings: [], notes: [] })
    }
  })

  test.each([
    `a: ${BAD} # multiaddr-ignore: wildcard`,
    `a: ${BAD} # multiaddr-ignore: probe/unreachable`,
    `b: 1 # multiaddr-ignore\na: ${BAD}`,
    `# multiaddr-ignore\n\na: ${BAD}`,
    `a: ${BAD}\n# multiaddr-ignore`,
    `a: ${BAD} # multiaddr-ignored`,
    `{ "a": "${BAD}", "note": "# multiaddr-ignore" }`,
  ])('%j is not suppressed', (source) => {
    expect(checkConfig(source).findings).toMatchObject([{ rule: 'misspelt-protocol' }])
  })

  test('an ignored rule hides no other finding in its address', () => {
    const source = 'a: /ip4/192.0.2.1/udb/1/quic'
    expect(found(source, { ignore: ['misspelt-protocol'] })).toEqual(['1 warning retired-transport'])
  })

  test('an unknown rule in a comment is named', () => {
    const error = errorOf(() => checkConfig(`\na: ${GOOD} # multiaddr-ignore: wildcrad`))
    expect(error.message).toMatch(/line 2.*"wildcrad"/)
  })
})

describe('a protocol of a vendor', () => {
  test.each([
    [`${GOOD}/grpc`, 'warning vendor-protocol'],
    [`${GOOD}/tls/noise-ik/ab12/handshake/0`, 'warning vendor-protocol'],
    [`/dns4/\${HOST}/tcp/1/grpc`, 'warning vendor-protocol'],
    ['/ip4/192.0.2.300/tcp/1/grpc', 'error ip4-numbers'],
    [`${GOOD}/wws`, 'error misspelt-protocol'],
    [`${GOOD}/tlsws`, 'error unknown-protocol'],
    ['/ip4/192.0.2.1/grpc/1', 'error unknown-protocol'],
  ])('%s is a %s', (address, finding) => {
    expect(found(`a: ${address}`)).toEqual([`1 ${finding}`])
  })

  test('is an error for a known program or target', () => {
    expect(found(`a: ${GOOD}/grpc`, { target: 'go' })).toEqual(['1 error unknown-protocol'])
    expect(found(`{"Addresses": {"Swarm": ["${GOOD}/grpc"]}}`)).toEqual(['1 error unknown-protocol'])
  })

  test('passes once it is declared, as the warning says, and what is around it is still checked', () => {
    const options = { vendorProtocols: ['grpc', 'wsx'] }
    expect(checkConfig(`a: ${GOOD}/grpc`).findings[0].message).toContain('vendorProtocols')
    expect(checkConfig(`a: [${GOOD}/grpc, ${GOOD}/wsx/1]`, options)).toEqual({
      checked: 2,
      skipped: 0,
      records: 0,
      findings: [],
      notes: [],
    })
    expect(found(`a: ${GOOD}/grpc/p2p/Qm0`, options)).toEqual(['1 error peer-id'])
    for (const each of [options, {}]) expect(checkConfig(`a: ${BAD}/grpc`, each).findings[0].fix).toBe(`${GOOD}/grpc`)
  })
})
