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

/** A base for a path: any bytes, percent-encoded in text. Add `code` and `prefix`. */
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

  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(value)
  }

  /** The decoded path. A byte that is not UTF-8 appears as U+DC80–U+DCFF. */
  readonly path: string

  constructor(path: string) {
    // Through bytes and back, so that one path has one string.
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

/** `/unix/%2Frun%2Fa.sock`: a Unix socket, by an absolute or a relative path. */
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

/** `/http-path/api%2Fv0`. Its `path` is the request path as it goes on the wire, less the leading `/`. */
export class HttpPath extends PathProtocol {
  static readonly code = 481
  static readonly prefix = 'http-path'
  /** @internal */
  static override readonly [KIND]: Kind = httpPaths

  static readValue<T>(this: new (path: string) => T, value: string): T {
    return new this(withoutLeadingSlash(value))
  }

  writeValue(): string {
    return `/${this.path}`
  }
}
