import { refuse } from '../errors.js'
import { Garlic32, Garlic64 } from '../protocols/overlay.js'
import { HttpPath } from '../protocols/path.js'
import { Registry } from '../protocols/registry.js'

const SLASH = 0x2f

class JsHttpPath extends HttpPath {
  static readBytes<T>(this: new (path: string) => T, bytes: Uint8Array): T {
    const { path } = HttpPath.readBytes(bytes)
    return new this(path.startsWith('/') ? path.slice(1) : refuse('a path that starts with "/"', path))
  }

  writeBytes(): Uint8Array {
    return Uint8Array.from([SLASH, ...super.writeBytes()])
  }
}

/**
 * Version 13 of @multiformats/multiaddr: the bytes of `http-path` include the leading `/`.
 * The garlic protocols are left out, because that package stores their text as their bytes.
 */
export const jsRegistry: Registry = Registry.standard.with(JsHttpPath).without(Garlic32, Garlic64)
