// The site that `npm run docs` builds.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { publicDeclarations } from '../support/declarations.ts'
import { launchChromium } from './support/chromium.js'
import { run } from './support/shell.js'

const urlOf = (file) => pathToFileURL(pathTo(`site/${file}`))

const errors = []
let page

beforeAll(async () => {
  run(pathTo(''), 'npm', 'run', 'docs')
  const browser = await launchChromium()
  page = await browser.newPage({ viewport: { width: 1400, height: 900 } })
  page.on('pageerror', (error) => errors.push(error))
  return () => browser.close()
})

const htmlFiles = () => readdirSync(pathTo('site'), { recursive: true }).filter((file) => file.endsWith('.html'))

test('every export has a page', () => {
  const pages = htmlFiles().map((file) => file.split('/').at(-1))
  const expected = publicDeclarations().flatMap(({ specifier, exported }) =>
    exported.map(({ name }) => `${specifier.replace('/', '_')}.${name}.html`),
  )
  expect(pages).toEqual(expect.arrayContaining(expected))
})

test('every link leads to a file and an anchor that exist', () => {
  function isBroken(url) {
    const file = fileURLToPath(url)
    return !existsSync(file) || (url.hash !== '' && !readFileSync(file, 'utf8').includes(`id="${url.hash.slice(1)}"`))
  }
  const links = htmlFiles().flatMap((file) =>
    [...readFileSync(urlOf(file), 'utf8').matchAll(/<(?:a|img|link|script)\b[^>]* (?:href|src)="([^"]+)"/g)].map(
      ([, target]) => new URL(target, urlOf(file)).href,
    ),
  )
  const local = [...new Set(links)].filter((link) => link.startsWith('file:'))
  expect(local.length).toBeGreaterThan(htmlFiles().length)
  expect(local.filter((link) => isBroken(new URL(link)))).toEqual([])
})

test('a reader gets from the first page to a guide, a function and the inspector', async () => {
  await page.goto(urlOf('index.html').href)
  await page.locator('.tsd-typography').getByRole('link', { name: 'Recipes', exact: true }).click()
  expect(await page.locator('h1').first().innerText()).toContain('Recipes')

  await page.getByRole('button', { name: 'Search' }).click()
  await page.getByRole('combobox', { name: 'Search the docs' }).fill('toUrl')
  await page
    .getByRole('option', { name: /\btoUrl$/ })
    .first()
    .click()
  await page.waitForURL(/toUrl/)
  expect(await page.locator('.tsd-signature').first().innerText()).toMatch(/^toUrl\(.*\): URL/s)
  expect(await page.locator('.tsd-tag-example').innerText()).toContain("from 'multiaddr-kit/net'")

  await page.getByRole('link', { name: 'Inspect an address' }).click()
  await page.getByLabel('address').fill('/ip4/192.0.2.1/tcp/8080/ws')
  expect(await page.locator('#url').innerText()).toBe('ws://192.0.2.1:8080/')
  expect(errors).toEqual([])
})
