// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import { describe, expect, test } from 'vitest'
import { addressesIn, checkAddress } from '../../src/check/internal.ts'
import { found, GOOD, SAVED_AS } from '../support/configs.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'
import { makeRecord } from '../support/records.js'

const RECORD = makeRecord({ ip: '192.0.2.1', udp: 9000 })
const OTHER = makeRecord({ ip: '192.0.2.2', udp: 9000, tcp: 9000 })
const CUT_OFF = RECORD.slice(0, 100)
const NOTHING = { checked: 0, skipped: 0, records: 0, findings: [], notes: [] }

describe.each([
  ['nodes.txt', (a, b) => `# Team A\n${a}\n${b}\n`],
  ['nodes.yaml', (a, b) => `- ${a} # 192.0.2.1\n- "${b}"\n`],
  ['values.yaml', (a, b) => `{{- $a := "${a}" }}\nnode: {{ .node | default "${b}" }}\n`],
  ['keys.yaml', (a, b) => `${a}: 1\nenr: ${b}\n`],
  ['nodes.json', (a, b) => JSON.stringify({ name: 'a', bootNodes: [a, b] })],
  ['broken.json', (a, b) => `{ "a": oops "${a}",\n"b": "${b}" }`],
  ['node.toml', (a, b) => `nodes = ["${a}", '${b}']`],
  ['node.env', (a, b) => `OP_NODE_P2P_BOOTNODES=${a},${b}`],
  ['default.env', (a, b) => `A=\${ENR:-${a}}\nB="\${B:-${b}}"`],
  ['start.sh', (a, b) => `geth --bootnodes ${a} \\\n  --bootnodes="${b}"`],
  ['print.sh', (a, b) => `echo "Use ${a}."\nprintf "nodes:\\n${b}\\n"`],
  ['compose.yaml', (a, b) => `command: >\n  lighthouse bn\n  --boot-nodes=${a},${b}\n`],
  ['nodes.csv', (a, b) => `Node #1,${a}\nNode #2,"${b}"\n`],
  ['nodes.go', (a, b) => `var nodes = []string{\n\t"${a}", // ${CUT_OFF}\n\t\`${b}\`,\n}`],
  ['nodes.xml', (a, b) => `<node>${a}</node><node enr="${b}"/>`],
  ['guide.md', (a, b) => `Use \`${a}\` (or ${b}).`],
])('records in %s', (filename, write) => {
  test('are counted, and valid ones are never rewritten', () => {
    const source = write(RECORD, OTHER)
    expect(checkConfig(source, { filename })).toMatchObject({ checked: 0, skipped: 0, records: 2, findings: [] })
    expect(fixConfig(source, { filename, strict: true, role: 'bootstrap', target: 'go' }).output).toBe(source)
  })

  test('are errors if they are cut off, however the file is saved', () => {
    const error = { severity: 'error', rule: 'invalid-record', address: CUT_OFF }
    for (const save of Object.values(SAVED_AS)) {
      expect(checkConfig(save(write(CUT_OFF, CUT_OFF)), { filename }).findings).toMatchObject([error, error])
    }
  })

  test('lose their padding in a fix', () => {
    expect(fixConfig(write(`${RECORD}=`, `${OTHER}==`), { filename }).output).toBe(write(RECORD, OTHER))
  })
})

describe.each([
  ['a.py', (...pieces) => `node = ("${pieces.join('"  # more\n  "')}")`],
  ['a.go', (...pieces) => `const node = "${pieces.join('" +\n\t"')}"`],
  ['a.rs', (...pieces) => `const NODE: &str = concat!("${pieces.join('", "')}");`],
  ['a.zone', (...pieces) => `node 60 IN TXT "${pieces.join('" "')}"`],
])('a record that is split over several strings in %s', (filename, write) => {
  const pieces = [RECORD.slice(0, 50), RECORD.slice(50, 100), RECORD.slice(100)]

  test('is read as one record', () => {
    expect(checkConfig(write(...pieces), { filename })).toMatchObject({ records: 1, findings: [] })
  })

  test('does not take in the string after it', () => {
    expect(checkConfig(write(...pieces, 'name'), { filename }).findings).toEqual([])
  })
})

test.each([
  ['a.py', `nodes = { "${CUT_OFF}", "name" }`],
  ['a.json', JSON.stringify([CUT_OFF, RECORD.slice(CUT_OFF.length)])],
])('a record that is cut off stays an error before another item in %s', (filename, source) => {
  expect(checkConfig(source, { filename }).findings).toMatchObject([{ rule: 'invalid-record', address: CUT_OFF }])
})

test('a record in prose keeps a last "-" or "_"', () => {
  for (const last of '-_') {
    const text = CUT_OFF + last
    expect(checkConfig(`echo "(${text})"`).findings).toMatchObject([{ address: text }])
  }
})

test.each([
  'enr:-...',
  'enr:...',
  'enr:-',
  'enr:${X}',
  'enr:-$ENR',
  'enr:-{{ .enr }}',
  'enr:<record>',
  'enr:-Iu4Q',
  'enr:-abc123',
  'enr:-IS4QYOUR_RECORD_GOES_HERE',
  `enr:-${'x'.repeat(150)}`,
  `${CUT_OFF}...`,
  `${CUT_OFF} ...`,
  `${CUT_OFF}…${RECORD.slice(-10)}`,
  `${CUT_OFF}[...]`,
  `${CUT_OFF}<snip>`,
  `${CUT_OFF}\${REST}`,
  `\${ENR:-${RECORD.slice('enr:'.length)}}`,
  `example/enr:${'0123456789abcdef'.repeat(4)}`,
  'enr:generate',
  'enr::Enr',
])('%s raises no alarm', (text) => {
  expect(checkConfig(`node: "${text}"`)).toEqual(NOTHING)
})

test.each([`# ${CUT_OFF}`, `grep ${CUT_OFF} log`, `a = "${CUT_OFF}" + rest`])('%j has no record', (source) => {
  expect(checkConfig(source, { filename: 'a.sh' })).toEqual(NOTHING)
})

test.each([
  `OP_NODE_P2P_STATIC=${RECORD}`,
  `polkadot --bootnodes ${RECORD}`,
  `{ "Addresses": { "Swarm": [] }, "Bootstrap": ["${RECORD}"] }`,
])('a record is an error where a known program needs a multiaddr: %s', (source) => {
  expect(checkConfig(source)).toMatchObject({ checked: 1, records: 0, findings: [{ rule: 'other-notation' }] })
  expect(fixConfig(source).output).toBe(source)
})

test('a record is an error as an argument of the command', () => {
  expect(checkAddress(RECORD).findings).toMatchObject([{ severity: 'error', rule: 'other-notation' }])
})

test("a record's finding is suppressed like any other", () => {
  expect(found(`- ${CUT_OFF} # multiaddr-ignore: invalid-record\n- ${CUT_OFF}`)).toEqual(['2 error invalid-record'])
})

test('the probe gets the records of a file, with the errors of the malformed ones', () => {
  const { addresses } = addressesIn(`nodes:\n  - ${RECORD}\n  - ${GOOD}\n  - ${CUT_OFF}\nremove:\n  - ${OTHER}\n`)
  expect(addresses).toMatchObject([
    { line: 2, record: RECORD, shown: RECORD, address: undefined, isForDialling: true, hasError: false },
    { line: 3, shown: GOOD, isForDialling: false },
    { line: 4, record: CUT_OFF, isForDialling: true, hasError: true, error: expect.stringContaining('cut off') },
    { line: 6, record: OTHER, isForDialling: false },
  ])
})
