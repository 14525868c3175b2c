import { type Packed, pack, unpack } from '../encodings/packed.js'
import { escapeReserved, percentDecode } from '../encodings/percent.js'
import { decodeUtf8, encodeUtf8, isUnprintable, utf8At } from '../encodings/utf8.js'
import { expected, type Fault, orThrow } from '../errors.js'
import { type Protocol, V } from './contract.js'
import { instanceWith, KIND, type Kind } from './kind.js'

function parseEscaped(text: string): Packed | Fault {
  if (isUnprintable(text)) return expected('no control characters or lone surrogates', text)
  return percentDecode(encodeUtf8(text) as Packed) ?? expected('two hex digits after each "%"', text)
}

function packPath(path: string): Packed | Fault {
  if (typeof path !== 'string' || path === '') return expected('a path', path)
  return encodeUtf8(path) ?? expected('UTF-8 text', path)
}

const paths: Kind = {
  size: V,
  parse: (text, start, end) => parseEscaped(text.slice(start, end)),
  print: escapeReserved,
  parseDecoded: packPath,
  printDecoded: utf8At,
  instantiate: (protocol, packed, start, end) => instanceWith(protocol, { path: utf8At(packed, start, end) }),
}

/**
 * A base class for a path, which can contain any bytes and is percent-encoded in text.
 * A subclass adds `code` and `prefix`.
 *
 * @example
 * ```js
 * import { Multiaddr, PathProtocol } from 'multiaddr-kit'
 *
 * class Folder extends PathProtocol {
 *   static code = 0x300005
 *   static prefix = 'folder'
 * }
 * Multiaddr.of(new Folder('a/b c')) // → /folder/a%2Fb%20c
 * ```
 */
export abstract class PathProtocol implements Protocol {
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = paths

  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(decodeUtf8(orThrow(parseEscaped(text))))
  }

  static readBytes<T>(this: new (path: string) => T, bytes: Uint8Array): T {
    return new this(decodeUtf8(pack(bytes)))
  }

  /** Creates an instance from the decoded path. */
  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(value)
  }

  /** The decoded path. A byte that is not valid UTF-8 appears as a character from U+DC80 to U+DCFF. */
  readonly path: string

  /** Takes the decoded path, which must not be empty. */
  constructor(path: string) {
    // Convert to bytes and back, so that equal bytes always give the same string.
    this.path = decodeUtf8(orThrow(packPath(path)))
  }

  writeText(): string {
    return escapeReserved(orThrow(packPath(this.path)))
  }

  writeBytes(): Uint8Array {
    return unpack(orThrow(packPath(this.path)))
  }

  writeValue(): string {
    return this.path
  }
}

/**
 * `/unix/%2Frun%2Fa.sock`: the absolute or relative path of a Unix socket.
 *
 * @example
 * ```js
 * import { Multiaddr, Unix } from 'multiaddr-kit'
 *
 * Multiaddr.of(new Unix('/run/a.sock')) // → /unix/%2Frun%2Fa.sock
 * ```
 */
export class Unix extends PathProtocol {
  static readonly code = 400
  static readonly prefix = 'unix'
}

const withoutLeadingSlash = (path: string): string => (path.startsWith('/') ? path.slice(1) : path)

export const httpPaths = {
  ...paths,
  parseDecoded: (value) => packPath(withoutLeadingSlash(value)),
  printDecoded: (packed, start, end) => `/${utf8At(packed, start, end)}`,
} satisfies Kind

/** `/http-path/api%2Fv0`: an HTTP request path. The `path` is what the request sends, without the leading `/`. */
export class HttpPath extends PathProtocol {
  static readonly code = 481
  static readonly prefix = 'http-path'
  /** @internal */
  static override readonly [KIND]: Kind = httpPaths

  /** Creates an instance from a request path, with or without the leading `/`. */
  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(withoutLeadingSlash(value))
  }

  /** Returns the request path, with the leading `/`. */
  writeValue(): string {
    return `/${this.path}`
  }
}
