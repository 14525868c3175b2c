// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import fc from 'fast-check'
import { parseTOML } from 'toml-eslint-parser'
import { describe, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { BAD, GOOD, SAVED_AS } from '../support/configs.ts'
import { errorOf, RSA } from '../support/helpers.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'

const FORMATS = {
  'a.json': (a, b) => `{\n  "café": ["${a}"],\n  "b": "${b}"\n}\n`,
  'escaped.json': (a, b) => JSON.stringify({ a, b }).replaceAll('/', '\\/'),
  'a.yaml': (a, b) => `# café\na:\n  - ${a} # first\nb: '${b}'\n`,
  'block.yaml': (a, b) => `run: >\n  node --a ${a}\n  --b "${b}"\n`,
  'a.toml': (a, b) => `[net] # café\na = ["${a}"]\nb = '''${b}'''\n`,
  'a.env': (a, b) => `A=${a}\nexport B="${b}" # café`,
  'a.sh': (a, b) => `#!/bin/sh\nsh -c "node --a=\\"${a}\\"" \\\n  '${b}'\n`,
  'a.service': (a, b) => `[Service]\nExecStart=/bin/node --a ${a} \\\n  --b ${b}\n`,
  Dockerfile: (a, b) => `FROM a\nENV A=${a}\nCMD ["node", "${b}"]\n`,
  'broken.toml': (a, b) => `a = = "${a}"\nb = "${b}"\n`,
}

const ADDRESSES = [
  `/ip4/192.0.2.1/udp/4001/quic-v1/p2p/${RSA}`,
  '/ip6/2001:db8::1/tcp/443/tls/ws',
  '/dns4/example.com/udp/4001/quic-v1/webtransport',
  '/ip4/${HOST}/tcp/4001',
  '/ip4/192.0.2.1/udp/4001/quic',
]

const MISTAKES = [
  [/^\/ip/, '/ipv'],
  [/^\//, ''],
  ['/tcp', '/TCP'],
  ['/udp', '/upd'],
  [/udp(?=.*quic)/, 'tcp'],
  [/(?<=ip4.*)\/tcp\//, ':'],
  [/\/p2p/, ''],
  ['/dns4', '/ip4'],
  ['/tls/ws', '/ws/tls'],
  ['/quic-v1/web', '/web'],
]

const planted = fc
  .tuple(fc.constantFrom(...ADDRESSES), fc.constantFrom(...MISTAKES))
  .map(([address, [from, to]]) => [address, address.replace(from, to)])
const formats = fc.constantFrom(...Object.entries(FORMATS))
const encodings = fc.constantFrom(...Object.values(SAVED_AS))

test('planting a fixable mistake and fixing it gives the original bytes', () => {
  fc.assert(
    fc.property(formats, encodings, planted, planted, ([filename, write], save, [a, badA], [b, badB]) => {
      const { output, fixed, findings } = fixConfig(save(write(badA, badB)), { filename })
      expect(output).toEqual(save(write(a, b)))
      expect(fixed).toBe(Number(a !== badA) + Number(b !== badB))
      expect(findings).toEqual(checkConfig(output, { filename }).findings)
    }),
  )
})

const mangled = fc
  .tuple(planted, fc.nat(40), fc.constantFrom('', ...'/ "\'x:,\\$[]%#\u00a0“'))
  .map(([[, address], at, char]) => address.slice(0, at) + char + address.slice(at + 1))

function parses(filename, text) {
  const parse = { json: JSON.parse, toml: parseTOML, yaml: (yaml) => parseYaml(yaml, { logLevel: 'error' }) }
  try {
    parse[filename.split('.').at(-1)](text)
    return true
  } catch {
    return false
  }
}

test('only a safe fix changes a file, and one that parsed still parses', () => {
  fc.assert(
    fc.property(formats, mangled, mangled, ([filename, write], a, b) => {
      const source = write(a, b)
      const { output } = fixConfig(source, { filename, strict: true })
      if (!checkConfig(source, { filename }).findings.some(({ safe }) => safe)) expect(output).toBe(source)
      if (parses(filename, source)) expect(parses(filename, output)).toBe(true)
    }),
  )
})

test('fixing twice is fixing once', () => {
  fc.assert(
    fc.property(formats, encodings, mangled, mangled, fc.boolean(), ([filename, write], save, a, b, strict) => {
      const once = fixConfig(save(write(a, b)), { filename, strict })
      expect(fixConfig(once.output, { filename, strict })).toEqual({ ...once, fixed: 0 })
    }),
  )
})

test.each([
  ['a string with a mark', `\ufeffa: ${BAD}\r`, `\ufeffa: ${GOOD}\r`],
  ['quotes around placeholders', 'node /ipv4/"$A"/tpc/"$(b "c")"', 'node /ip4/"$A"/tcp/"$(b "c")"'],
  ['a colon between placeholders', 'A=/ip4/${A}:${B}', 'A=/ip4/${A}/tcp/${B}'],
  ['an escape that it does not touch', '["/ip4/192.0.2.\\u0031/tpc/1"]', '["/ip4/192.0.2.\\u0031/tcp/1"]'],
  ['a token', `FULLNODE_API_INFO=a.b.c:${BAD}`, `FULLNODE_API_INFO=a.b.c:${GOOD}`],
  ['a key', `mix ${BAD}/p2p/${RSA}:ab12ab12`, `mix ${GOOD}/p2p/${RSA}:ab12ab12`],
  ['the quotes around spaces', `a = " ${GOOD} "`, `a = "${GOOD}"`],
  ['the string around curly quotes', `a = "“${GOOD}”"`, `a = "${GOOD}"`],
  ['a warning', 'a: /ip4/192.0.2.1/upd/1/quic', 'a: /ip4/192.0.2.1/udp/1/quic'],
  ["a vendor's protocol", `a: ${BAD}/grpc`, `a: ${GOOD}/grpc`],
  ['the same address in another list', `a: [${GOOD}]\nb: [${BAD}]`, `a: [${GOOD}]\nb: [${GOOD}]`],
  ['the second of two that would be the same', `[${BAD}, ${BAD}]`, `[${GOOD}, ${BAD}]`],
  ['the verbosity', 'polkadot --telemetry-url "http://a/ 0"', 'polkadot --telemetry-url "ws://a/ 0"'],
  ['what it cannot write, and fixes the rest', `a: /ip6/[::]\nb: ${BAD}`, `a: /ip6/[::]\nb: ${GOOD}`],
])('keeps %s', (_, source, output) => {
  expect(fixConfig(source)).toMatchObject({ output, fixed: 1 })
})

test('keeps bytes that are not UTF-8, and the type of its source', () => {
  const file = (address) => [
    0xef,
    0xbb,
    0xbf,
    0x23,
    0xe2,
    0x82,
    0xff,
    0xf0,
    0x9f,
    0x9a,
    ...Buffer.from(`\ufffd\n${address}`),
  ]
  expect(fixConfig(Uint8Array.from(file(BAD))).output).toStrictEqual(Uint8Array.from(file(GOOD)))
  expect(fixConfig(Buffer.from(file(BAD))).output).toStrictEqual(Buffer.from(file(GOOD)))
})

test.each([
  ['its result is in the list', `a:\n  - ${BAD}\n  - ${GOOD}`],
  ['its result is in the same variable', `A=${GOOD},${BAD}`],
  ['its result is given to the same flag', `node --peer ${GOOD} --a b --peer ${BAD}`],
  ['a quote would be lost', 'node /ip4/192.0.2.1/t"pc"/1'],
  ['TOML needs quotes there', `a = “${GOOD}”`],
  ['JSON needs quotes there', `{ "a": [“${GOOD}”] }`],
  ['a unit reads % as a specifier', '[Service]\nExecStart=node /dns/a/tcp/1/https/http-path/a/b'],
  ['it would lose a secret', '{ "Addresses": { "Swarm": ["https://me:SECRET@example.com"] } }'],
  ['it would write a masked secret', 'polkadot --telemetry-url "https://example.com/?key=SECRET 0"'],
  ['it is a guess', 'a: /ip/${IP}/tcp/1'],
])('leaves and reports a fault when %s', (_, source) => {
  const { findings } = checkConfig(source)
  expect(findings).toHaveLength(1)
  expect(findings[0].safe).toBe(findings[0].fix && false)
  expect(fixConfig(source)).toEqual({ output: source, fixed: 0, findings })
})

test('fixes what shows only once a fix has let the file parse', () => {
  const file = (first, second) => `[Libp2p]\nListenAddresses = ["${first}", "${second}"]`
  expect(fixConfig(file(`\x7f${GOOD}`, '192.0.2.1:2'))).toEqual({
    output: file(GOOD, '/ip4/192.0.2.1/tcp/2'),
    fixed: 2,
    findings: [],
  })
})

test('leaves a file alone that would read in another encoding afterwards', () => {
  // Its no-break space is the one byte that keeps "Ã©" from being the UTF-8 of "é".
  const source = Buffer.from(`# Ã©\na = "${GOOD}\u00a0"`, 'latin1')
  expect(fixConfig(source)).toMatchObject({ output: source, fixed: 0, findings: [{ rule: 'invisible-character' }] })
})

describe('warnings', () => {
  const source = 'a: /ip4/192.0.2.1/udp/1/quic'

  test('are fixed only with strict', () => {
    expect(fixConfig(source).fixed).toBe(0)
    expect(fixConfig(source, { strict: true })).toEqual({ output: `${source}-v1`, fixed: 1, findings: [] })
    expect(errorOf(() => fixConfig(source, { strict: 'yes' })).code).toBe('invalid-input')
  })

  test('are not fixed where they are suppressed', () => {
    expect(fixConfig(`${source} # multiaddr-ignore`, { strict: true }).fixed).toBe(0)
    const options = { strict: true, ignore: ['retired-transport'] }
    expect(fixConfig(source.replace('udp', 'upd'), options).output).toBe(source)
  })
})
