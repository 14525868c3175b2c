import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { pathTo } from '../support/command.js'

/** The files and packages of the probe that an entry point imports, directly or not. */
async function probeFilesOf(entry) {
  const options = { bundle: true, write: false, metafile: true, platform: 'node', format: 'esm', external: ['ws'] }
  const { metafile } = await build({ ...options, entryPoints: [pathTo(`dist/${entry}`)], logLevel: 'silent' })
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path))
  return imported.filter((path) => /dist\/probe\/|^ws$|^node:dgram$/.test(path))
}

test.each(['', 'net/', 'check/', 'dns/', 'node/'])(
  'importing multiaddr-kit/%s loads none of the probe',
  async (folder) => {
    expect(await probeFilesOf(`${folder}index.js`)).toEqual([])
  },
)

test('importing multiaddr-kit/probe does', async () => {
  expect(await probeFilesOf('probe/index.js')).toEqual(
    expect.arrayContaining(['ws', 'node:dgram', 'dist/probe/dial.js']),
  )
})
