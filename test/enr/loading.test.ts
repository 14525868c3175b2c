import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { pathTo } from '../support/command.js'

/** The files for node records that an entry point loads. Bundling for browsers fails on an import from Node. */
async function recordFilesOf(entry) {
  const options = { bundle: true, write: false, metafile: true, platform: 'browser', format: 'esm' }
  const { metafile } = await build({ ...options, entryPoints: [pathTo(`dist/${entry}`)], logLevel: 'silent' })
  return Object.keys(metafile.inputs).filter((path) => /dist\/enr\/|@noble|@ethereumjs/.test(path))
}

test.each(['', 'net/', 'match/', 'dialects/'])('multiaddr-kit/%s loads no code for node records', async (folder) => {
  expect(await recordFilesOf(`${folder}index.js`)).toEqual([])
})

test('multiaddr-kit/enr can be bundled for browsers', async () => {
  expect(await recordFilesOf('enr/index.js')).toContain('dist/enr/record.js')
})
