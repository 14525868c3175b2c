import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { pathTo } from '../support/command.js'
import { CASES, EXPECTED } from './support/cases.js'
import { launchChromium } from './support/chromium.js'
import { run } from './support/shell.js'

let browser

beforeAll(async () => {
  browser = await launchChromium()
  return () => browser.close()
})

test('the vectors pass in Chromium', async () => {
  const entryPoints = [pathTo('test/release/support/run-vectors.js')]
  const [bundle] = buildSync({ entryPoints, bundle: true, minify: true, globalName: 'kit', write: false }).outputFiles
  const page = await browser.newPage()
  await page.addScriptTag({ content: bundle.text })
  const results = await page.evaluate((json) => JSON.stringify(kit.runVectors(JSON.parse(json))), JSON.stringify(CASES))
  expect(JSON.parse(results)).toEqual(EXPECTED)
})

describe('the inspector', () => {
  const errors = []
  let page
  const type = (text) => page.getByLabel('address').fill(text)
  const texts = (selector) => page.locator(selector).allTextContents()
  const colours = (selector) =>
    page.locator(selector).evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).backgroundColor))

  beforeAll(async () => {
    run(pathTo(''), 'npm', 'run', 'inspector')
    page = await browser.newPage({ viewport: { width: 860, height: 400 } })
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(pathToFileURL(pathTo('examples/inspector/index.html')).href)
  })

  test('shows components and bytes in matching colours, and the URL', async () => {
    await type('/ip4/192.0.2.1/tcp/8080/ws')
    expect(await texts('#text span')).toEqual(['/ip4/192.0.2.1', '/tcp/8080', '/ws'])
    expect(await texts('#bytes span')).toEqual(['04c0000201', '061f90', 'dd03'])
    expect(await colours('#bytes span')).toEqual(await colours('#text span'))
    expect(new Set(await colours('#text span')).size).toBe(3)
    expect(await texts('#url')).toEqual(['ws://192.0.2.1:8080/'])
    expect(await texts('#findings li')).toEqual([])
  })

  test('shows a finding, and applies its fix', async () => {
    await type('/ip4/example.com/tcp/4001')
    expect(await texts('.error mark')).toEqual(['example.com'])
    expect(await page.locator('#parsed').isVisible()).toBe(false)
    await page.getByRole('button').click()
    expect(await page.getByLabel('address').inputValue()).toBe('/dns4/example.com/tcp/4001')
    expect(await texts('#url')).toEqual(['tcp://example.com:4001'])
  })

  const MARKUP = '<img src=x onerror=document.title=1>'

  test.each([MARKUP, `/memory/${MARKUP}`, `/unix/${encodeURIComponent(MARKUP)}`, `/Memory/${MARKUP}`])(
    'keeps %s as text',
    async (text) => {
      await type(text)
      expect(await page.locator('body').innerText()).toContain(MARKUP)
      expect(await page.locator('img').count()).toBe(0)
      expect(errors).toEqual([])
    },
  )

  test.runIf(process.env.SCREENSHOT)('takes the screenshot for the docs', async () => {
    await type('/dns4/example.com/tcp/443/tls/ws/http-path/chat%2Fv1')
    expect(await texts('#url')).toEqual(['wss://example.com/chat/v1'])
    await page.screenshot({ path: pathTo('docs/inspector.png'), fullPage: true })
  })
})
