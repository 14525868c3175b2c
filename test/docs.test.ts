import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { MAIN, node, pathTo } from './support/command.js'
import { publicDeclarations } from './support/declarations.ts'
import * as kit from './support/kit.ts'

const DOCS = readdirSync(pathTo('docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []))
const GUIDES = [...DOCS, 'CHANGELOG.md', 'CONTRIBUTING.md', 'SECURITY.md']
const PAGES = ['README.md', 'spec-vectors/README.md', ...GUIDES]

const read = (page) => readFileSync(pathTo(page), 'utf8').replaceAll('\r\n', '\n')

const blocksIn = (language, pages = PAGES) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code], i) => ({
      title: `${page}, ${language} block ${i + 1}`,
      code,
    })),
  )

const SOURCES = readdirSync(pathTo('src'), { recursive: true }).filter((file) => file.endsWith('.ts'))

/** The code of each `@example` in a doc comment. */
const examples = SOURCES.flatMap((file) =>
  [...read(`src/${file}`).matchAll(/@example\n(.*?)\*\//gs)].map(([, comment], i) => ({
    title: `src/${file}, example ${i + 1}`,
    code: /^```js\n(.*)^```/ms.exec(comment.replace(/^ *\* ?/gm, ''))?.[1],
  })),
)

/** The cells of each table row under a heading that starts with code. */
function rowsUnder(page, heading) {
  const section = read(page).split(`\n## ${heading}\n`)[1].split('\n## ')[0]
  const cellsOf = (row) => row.split('|').map((cell) => cell.trim().replace(/^`(.*)`$/, '$1'))
  return section.match(/^\| `.*/gm).map((row) => cellsOf(row).slice(1, -1))
}

/** The sample as a block that asserts each stated result. */
function asserting(sample) {
  const body = sample
    .replace(/^import (\{.*?\}) from ('.+?')/gms, 'const $1 = await import($2)')
    .replace(
      /^(.+?) \/\/ → (.+)$/gm,
      (_, expression, result) => `await stated(async () => ${expression}, ${JSON.stringify(result)})`,
    )
  return `{\n${body}\n}\n`
}

// Starting a process takes longer than a sample does, so a page's samples share one.
test.each([
  ...PAGES.map((page) => [page, blocksIn('js', [page])]).filter(([, samples]) => samples.length > 0),
  ['the doc comments', examples],
])('the samples in %s give what they state', async (_, samples) => {
  for (const { title, code } of samples) expect(code, title).toContain(' // → ')
  const input = `import { stated } from './test/support/samples.js'\n${samples.map(({ code }) => asserting(code)).join('')}`
  expect(await node(['--input-type=module'], { input, cwd: pathTo('') })).toMatchObject({ stderr: '', status: 0 })
})

test('every exported function has an example, and so do the main classes', () => {
  const exported = publicDeclarations().flatMap((entryPoint) => entryPoint.exported)
  const needsExample = ({ name, text }) => text.startsWith('function ') || ['Multiaddr', 'Registry'].includes(name)
  expect(exported.filter((each) => needsExample(each) && !each.hasExample).map(({ name }) => name)).toEqual([])
})

// The output of `cat FILE` in a sample is written to that file.
test.each(blocksIn('console'))('$title', async ({ code }) => {
  const cwd = mkdtempSync(join(tmpdir(), 'multiaddr-docs-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  expect(code).toContain('$ multiaddr ')
  for (const step of code.split(/^\$ /m).slice(1)) {
    const [, line, output] = /^(.*?)\n(.*)/s.exec(step)
    const [program, ...args] = line.split(' ')
    if (program === 'cat') writeFileSync(join(cwd, args[0]), output)
    else expect((await node([MAIN, ...args], { cwd })).stdout).toBe(output)
  }
})

test('the table of protocols is the standard registry', () => {
  const documented = rowsUnder('docs/format.md', 'Protocols').map(([name, code, size, exported]) => {
    expect(Object.entries(kit)).toContainEqual([exported, kit.Registry.standard.get(name)])
    return [name, Number(code), size === 'varies' ? kit.V : Number(size)]
  })
  const registered = [...kit.Registry.standard].map(({ prefix, code, size }) => [prefix, code, size])
  expect(documented.sort()).toEqual(registered.sort())
})

test('every link leads to a file, and the README links every page', () => {
  const links = (page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => pathTo(join(dirname(page), target)))
  expect(PAGES.flatMap(links).filter((file) => !existsSync(file))).toEqual([])
  expect(links('README.md')).toEqual(expect.arrayContaining(GUIDES.map(pathTo)))
})

test("the changelog and the tarballs' names have the package's version", () => {
  const { version } = JSON.parse(read('package.json'))
  expect(read('CHANGELOG.md').match(/^## .*/m)[0]).toBe(`## ${version}`)
  const named = PAGES.flatMap((page) => read(page).match(/\d+\.\d+\.\d+(?=\.tgz)/g) ?? [])
  expect([...new Set(named)]).toEqual([version])
})
