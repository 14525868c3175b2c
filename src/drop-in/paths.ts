import { type Packed, pack, unpack } from '../encodings/packed.js'
import { percentDecode, percentEncode } from '../encodings/percent.js'
import { utf8At } from '../encodings/utf8.js'
import { expected, Fault } from '../errors.js'
import { named, type ProtocolClass, V } from '../protocols/contract.js'
import { instanceWith, KIND, type Kind } from '../protocols/kind.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { packAnyText, packAnyValue } from './utf8.js'
import { version13Variant } from './variant.js'

// Escapes the same characters as `encodeURIComponent`.
const escapePath: Kind['print'] = (packed, start, end) => percentEncode(packed.slice(start, end), /[^\w.~!'()*-]/g)

function parsePath(text: string, start: number, end: number): Packed | Fault {
  const escaped = text.slice(start, end)
  return percentDecode(packAnyText(escaped)) ?? expected('two hex digits after each "%"', escaped)
}

const socketPaths: Kind = { ...Unix[KIND], parse: parsePath, print: escapePath, parseDecoded: packAnyValue }

// Version 13 writes an `http-path` with its leading "/", and Go and Rust without. The drop-in keeps the bytes of both.

const pastSlash = (packed: Packed, start: number): number => (packed[start] === '/' ? start + 1 : start)

const requestPaths: Kind = {
  size: V,
  parse(text, start, end) {
    const path = parsePath(text, start, end)
    return path instanceof Fault ? path : `/${path}`
  },
  // A value cannot be empty in text, so the path "/" keeps its slash.
  print: (packed, start, end) => escapePath(packed, pastSlash(packed, start), end) || '%2F',
  parseDecoded: (value) => packAnyValue(value.startsWith('/') ? value : `/${value}`),
  printDecoded: (packed, start, end) => `/${utf8At(packed, pastSlash(packed, start), end)}`,
  instantiate(protocol, packed, start, end) {
    const path = utf8At(packed, pastSlash(packed, start), end)
    return instanceWith(protocol, packed[start] === '/' ? { path } : { path, lacksSlash: true })
  },
}

/** An `http-path` that may be empty, and that remembers if its bytes had no leading "/". */
class SlashedHttpPath extends HttpPath {
  static override readBytes<T>(this: new (path: string) => T, bytes: Uint8Array): T {
    const packed = pack(bytes)
    const instance = new this(utf8At(packed, pastSlash(packed, 0), packed.length))
    return packed[0] === '/' ? instance : Object.assign(instance as T & object, { lacksSlash: true })
  }

  constructor(path: string) {
    super(path === '' ? '/' : path)
    if (path === '') Object.assign(this, { path })
  }

  override writeBytes(): Uint8Array {
    return unpack(packAnyValue('lacksSlash' in this ? this.path : `/${this.path}`))
  }
}

export const pathProtocols: ProtocolClass[] = [
  version13Variant(Unix, socketPaths),
  version13Variant(named(SlashedHttpPath, 'HttpPath'), requestPaths),
]
