// A file that is only partly parsed gets a note.
import { describe, expect, test } from 'vitest'
import { node } from '../support/command.js'
import { BAD, found, GOOD } from '../support/configs.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'

const notesOf = (source, filename) => checkConfig(source, { filename }).notes.map(({ message }) => message)
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('')

// Only its key or its command shows the mistake in each of these.
const YAML = 'OP_NODE_P2P_STATIC: 192.0.2.1:1\n'
const TOML = '[Libp2p]\nListenAddresses = ["192.0.2.1:1"]\n'
const SCRIPT = 'ipfs bootstrap add 192.0.2.1:1\n'

test.each([
  ['a.yaml', () => lines(25_000, (i) => `key${i}: value`) + YAML],
  ['a.toml', () => `list = [${'"192.0.2.1",'.repeat(35_000)}]\n${TOML}`],
  ['a.toml', () => `${lines(5000, (i) => `[[a]]\nb = ${i}\n[a.c]\nd = [\n[1],\n]\ne = """\n[f\n"""`)}${TOML}`],
  ['a.toml', () => `[Libp2p]\n${lines(10_000, (i) => `key${i} = "C:\\\\"`)}ListenAddresses = ["192.0.2.1:1"]`],
  ['a.sh', () => lines(40_000, (i) => `echo "step ${i}"`) + SCRIPT],
  ['a.yaml', () => `%YAML 1.2\n---\na:\n\tb: 1\n---\n${YAML}`],
  ['a.toml', () => `[a]\nb = = 1\n${TOML}`],
])('a long %s is parsed, and so is all but a broken part without addresses, %#', (filename, source) => {
  expect(checkConfig(source(), { filename })).toMatchObject({ findings: [{ rule: 'host-port' }], notes: [] })
})

test.each([
  ['a.yaml', `a:\n\tb: ${BAD}`, /^line 2: it is not valid YAML \(tab as indent\), so it was only scanned/],
  ['a.yaml', `a: 1\n---\nb: "SECRET" c\nd: ${BAD}`, /^line 3: it is not valid YAML/],
  ['a.yaml', `data:\n  a.toml: |\n    a = 1\n    b = = "${BAD}"`, /^line 4: it is not valid TOML/],
  ['a.json', `{\n"a": ${BAD}\n}`, /^line 2: it is not valid JSON/],
  ['a.yaml', `a: ${'['.repeat(99)}"${BAD}"${']'.repeat(99)}`, /nested over 64 levels/],
  ['a.sh', `${'#'.repeat(4 * 2 ** 20)}\nnode ${BAD}`, /longer than 4 MiB/],
  ['a.go', `a := "${BAD}"`, /no reader/],
])('%s that is only scanned has its finding and a note, %#', (filename, source, note) => {
  expect(found(source, { filename })).toHaveLength(1)
  expect(notesOf(source, filename)).toEqual([expect.stringMatching(note)])
  expect(notesOf(source, filename).join()).not.toContain('SECRET')
})

test("a known program's name causes a note, and a file with no sign of an address does not", () => {
  expect(notesOf(`a:\n\t${YAML}`, 'a.yaml')).toHaveLength(1)
  expect(notesOf('a:\n\taddresses: 1', 'a.yaml')).toEqual([])
  expect(notesOf(`["${GOOD}/\\""]`)).toEqual([])
})

describe('a file as people save it', () => {
  const withFix = (text) => text.replace('192.0.2.1:1', GOOD)

  test.each([
    ['a.toml', `\`\`\`toml\n${TOML}\`\`\`\n`, 0],
    [undefined, `\n~~~\r\n${TOML}~~~\r\n`, 0],
    ['a.sh', '\x1b[32mipfs\x1b[0m --api 192.0.2.1:1\x1b[0m', 0],
    ['a.toml', TOML.replaceAll(' ', '\u00a0'), 1],
    ['a.yaml', 'env:\n\u00a0\u00a0LOTUS_API_LISTENADDRESS:\u00a0192.0.2.1:1', 1],
  ])('%s is fixed, and otherwise kept: %j', (filename, source, notes) => {
    expect(fixConfig(source, { filename })).toEqual({ output: withFix(source), fixed: 1, findings: [] })
    expect(notesOf(source, filename)).toHaveLength(notes)
  })

  // The second byte of the last character is that of a backslash.
  test.each([
    ['Shift-JIS', '\x90\xdd\x92\xe8\x95\x5c'],
    ['Shift-JIS', '\x83\x5c'],
    ['Big5', '\xa6\xa8\xa5\x5c'],
    ['GBK', '\xd6\xd0\xd5\x5c'],
  ])('is read and fixed in %s', (_, name) => {
    const text = `name = "${name}"\n[Libp2p]\na = "${name}"\nListenAddresses = ["192.0.2.1:1"]\n`
    const source = Buffer.from(text, 'latin1')
    expect(checkConfig(source)).toMatchObject({ findings: [{ rule: 'host-port', line: 4 }], notes: [] })
    expect(fixConfig(source).output).toEqual(Buffer.from(withFix(text), 'latin1'))
  })
})

test('8 MB of escapes, spaces or line ends fit in a small heap', async () => {
  const program = `
    import { checkConfig } from 'multiaddr-kit/check'
    const fillers = ['"' + '\\\\"'.repeat(4e6) + ' /",', ' '.repeat(8e6), '\\r'.repeat(8e6)]
    console.log(fillers.map((filler) => checkConfig('[' + filler + '"${BAD}"]', { filename: 'a.json' }).checked).join())`
  const result = await node(['--max-old-space-size=96', '--input-type=module'], { input: program })
  expect(result).toMatchObject({ stdout: '1,1,1\n', status: 0 })
})
