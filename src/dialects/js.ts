import { type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, Fault, orThrow } from '../errors.js'
import { V } from '../protocols/contract.js'
import { Garlic32, Garlic64 } from '../protocols/garlic.js'
import { KIND, type Kind } from '../protocols/kind.js'
import { HttpPath, httpPaths } from '../protocols/path.js'
import { Registry } from '../protocols/registry.js'
import { Ech } from '../protocols/tls.js'

const withSlash = (path: Packed | Fault): Packed | Fault => (path instanceof Fault ? path : `/${path}`)

function checkRooted(packed: Packed, start: number, end: number): Fault | undefined {
  const isRooted = packed[start] === '/' && end - start > 1
  return isRooted ? undefined : expected('"/" and a path', packed.slice(start, end))
}

const rootedPaths: Kind = {
  size: V,
  parse: (text, start, end) => withSlash(httpPaths.parse(text, start, end)),
  parseDecoded: (value) => withSlash(httpPaths.parseDecoded(value)),
  check: checkRooted,
  print: (packed, start, end) => httpPaths.print(packed, start + 1, end),
  printDecoded: (packed, start, end) => httpPaths.printDecoded(packed, start + 1, end),
  instantiate: (protocol, packed, start, end) => httpPaths.instantiate(protocol, packed, start + 1, end),
}

class JsHttpPath extends HttpPath {
  static override readonly [KIND] = rootedPaths

  static readBytes<T>(this: new (path: string) => T, bytes: Uint8Array): T {
    orThrow(checkRooted(pack(bytes), 0, bytes.length))
    return new this(HttpPath.readBytes(bytes.subarray(1)).path)
  }

  writeBytes(): Uint8Array {
    return unpack(`/${pack(super.writeBytes())}`)
  }
}

/**
 * The dialect of `@multiformats/multiaddr` 13. The bytes of `http-path` include the leading `/`.
 * It has no `garlic32` or `garlic64`, because version 13 stores their text as their bytes, and no `ech`.
 *
 * @example
 * ```js
 * import { Multiaddr } from 'multiaddr-kit'
 * import { jsRegistry } from 'multiaddr-kit/dialects'
 *
 * const storedByVersion13 = Uint8Array.of(0xe1, 0x03, 2, 0x2f, 0x61)
 * Multiaddr.from(storedByVersion13, jsRegistry) // → /http-path/a
 * Multiaddr.from(storedByVersion13) // → /http-path/%2Fa
 * ```
 */
export const jsRegistry: Registry = Registry.standard.with(JsHttpPath).without(Garlic32, Garlic64, Ech)
