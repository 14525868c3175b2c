import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

/** The bytes that importing one export of this package adds to a page: bundled, minified and gzipped. */
export function bundleSize(name, exported = 'multiaddr') {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export { ${exported} } from '${name}'`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}
