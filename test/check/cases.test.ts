import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { folderWith, run } from '../support/cli.ts'
import { BAD } from '../support/configs.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'

// Model-labelled files: from programs' source, bug reports and real repositories, or made up.
//   about       what the case is about
//   errors      the lines that have an error
//   warnings    the lines that have a warning; without this key, none may have one
//   fixed       the file after a strict fix, or null if it stays the same
//   fixedLacks  text that the fixed file must not have
//   hides       a secret that must be in no finding
//   shows       text that must stay unmasked
//   see         where the program's source shows the behaviour
const CASES = JSON.parse(readFileSync(new URL('../fixtures/cases.json', import.meta.url), 'utf8'))

test('each case says what it is about, and no two say the same', () => {
  expect(new Set(CASES.map(({ about }) => about).filter(Boolean)).size).toBe(CASES.length)
})

test.each(CASES)('$kind: $about', ({ name: filename, source, target, role, errors, warnings = [], ...expected }) => {
  const report = checkConfig(source, { filename, target, role })
  const { output } = fixConfig(source, { filename, target, role, strict: true })
  const linesOf = (wanted) => report.findings.filter(({ severity }) => severity === wanted).map(({ line }) => line)
  expect({ errors: linesOf('error'), warnings: linesOf('warning') }).toEqual({ errors, warnings })
  if ('fixed' in expected) expect(output).toBe(expected.fixed ?? source)
  if (expected.fixedLacks) expect(output).not.toContain(expected.fixedLacks)
  if (expected.hides) expect(JSON.stringify(report)).not.toContain(expected.hides.slice(0, 12))
})

test.each(CASES.filter(({ shows }) => shows))('the command shows $about', async ({ name, source, shows }) => {
  folderWith({ [name]: source })
  expect((await run(['check', name])).stdout).toContain(shows)
})

const COMMENT_MARKS = [
  [/\.(bat|cmd)$/, 'REM '],
  [/\.(go|cue|json|jsonnet)$|^config$/, '// '],
  [/\.(xml|plist|config|csproj|md)$/, '<!-- ', ' -->'],
  [/^/, '# '],
]

// Each would change a guess if it were not in a comment.
const COMMENT_PIECES = [
  ...[
    'crontab',
    '[Unit]',
    '[Service]',
    'a = b',
    'a: b',
    '{"a":',
    '{{ if .a }}',
    '{{ define "a" }}',
    '{% for a in b %}',
  ],
  ...[
    "don't",
    '"',
    "'",
    '`',
    '(',
    ')',
    '${',
    '{{',
    '}}',
    '<<EOF',
    '\u00a0',
    ';;',
    '+',
    '==',
    'grep',
    'rm',
    'default "',
  ],
  ...['$A/', 'A+=/', '$BASE/1', '{{ p }}/', '{{ a ~ b }}', '$CLUSTER_PEERADDRESSES/p2p/', 'CLUSTER_PEERADDRESSES+=/'],
  ...[BAD, 'ipfs bootstrap rm $A', 'OP_NODE_P2P_STATIC=192.0.2.1:1', 'words '.repeat(1000)],
]

/** Each way to put a comment into a file: on a line of its own, or at the end of a line. */
function waysToComment(name, source) {
  const lines = source.split('\n')
  // A comment cannot stand before a shebang or a fence, or inside a continued line or a value of several lines.
  const isOneLineEach = !/[\\^`|>+]\r?\n|"""|<<|^```|\n +(--|\/)/.test(source)
  const places = [...(isOneLineEach ? lines.keys() : [0]), lines.length]
  const ownLine = places
    .filter((at) => at > 0 || !/^(#!|```)/.test(source))
    .map((at) => (text, comment) => text.split('\n').toSpliced(at, 0, comment).join('\n'))
  const takesOneAtTheEnd = isOneLineEach && !/\.(bat|cmd|csv)$/.test(name) && !source.includes('\r')
  const lineEnd = (takesOneAtTheEnd ? [...lines.keys()] : []).map((at) => (text, comment) => {
    const each = text.split('\n')
    return each.with(at, `${each[at]} ${comment}`).join('\n')
  })
  return [...ownLine, ...lineEnd]
}

test('adding an ordinary comment changes no finding, no note and no fix', () => {
  const texts = fc.array(fc.constantFrom(...COMMENT_PIECES), { minLength: 1, maxLength: 4 })
  const withoutLines = ({ findings, notes, ...counts }) => ({
    ...counts,
    findings: findings.map(({ line, endLine, ...finding }) => finding),
    notes: notes.map(({ message }) => message.replace(/^line \d+/, '')),
  })
  const property = fc.property(fc.constantFrom(...CASES), texts, fc.nat(), ({ name, source, role }, pieces, choice) => {
    const [, open, close = ''] = COMMENT_MARKS.find(([pattern]) => pattern.test(name))
    const ways = waysToComment(name, source)
    const commented = (text) => ways[choice % ways.length](text, open + pieces.join(' ') + close)
    const options = { filename: name, role, strict: true }
    expect(withoutLines(checkConfig(commented(source), options))).toEqual(withoutLines(checkConfig(source, options)))
    expect(fixConfig(commented(source), options).output).toBe(commented(fixConfig(source, options).output))
  })
  fc.assert(property, { numRuns: 3 * fc.readConfigureGlobal().numRuns })
})
