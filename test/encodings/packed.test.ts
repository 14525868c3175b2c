import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { pathTo } from '../support/command.js'

const bundle = (entry, options) =>
  buildSync({ entryPoints: [pathTo(entry)], bundle: true, write: false, ...options }).outputFiles[0].text

const code = bundle('src/encodings/packed.ts', { globalName: 'exported' })

/** The module, loaded in a runtime that has only these globals. */
const loadWith = (globals) => runInNewContext(`${code}; exported`, globals)

const bufferWith = (latin1Slice) => ({ Buffer: { prototype: { latin1Slice } } })

function needsBuffer() {
  throw new TypeError('argument must be a buffer')
}

describe.each([
  ["Node's Buffer", { Buffer }],
  ['no Buffer', {}],
  ['a polyfill without the native function', bufferWith(undefined)],
  ['a native function that throws', bufferWith(needsBuffer)],
  ['a native function that decodes wrongly', bufferWith(() => '€ÿ')],
])('with %s', (_, globals) => {
  const { pack, unpack } = loadWith(globals)
  const latin1 = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')

  test('any bytes are packed, also from a view', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(3), (whole, margin) => {
        const bytes = whole.subarray(margin, whole.length - margin)
        expect(pack(bytes)).toBe(latin1(bytes))
        expect([...unpack(pack(bytes))]).toEqual([...bytes])
      }),
    )
  })

  test.each([
    ['more bytes than a call has arguments', new ArrayBuffer(200_000)],
    ['shared memory', new SharedArrayBuffer(256)],
  ])('it packs %s', (_, buffer) => {
    const bytes = new Uint8Array(buffer)
    for (let i = 0; i < bytes.length; i++) bytes[i] = i
    expect(pack(bytes)).toBe(latin1(bytes))
  })
})

test('the native function is used where there is one', () => {
  const latin1Slice = vi.fn(Buffer.prototype.latin1Slice)
  const { pack } = loadWith(bufferWith(latin1Slice))
  pack(new Uint8Array(50))
  expect(latin1Slice).toHaveBeenLastCalledWith(0, 50)
})

test('a bundler finds no use of the global Buffer to polyfill', () => {
  const define = { Buffer: 'POLYFILL', 'globalThis.Buffer': 'POLYFILL' }
  const bundled = bundle('src/index.ts', { define, format: 'esm' })
  expect(bundled).toContain('latin1Slice')
  expect(bundled).not.toContain('POLYFILL')
})
