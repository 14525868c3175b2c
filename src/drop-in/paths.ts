import type { Packed } from '../encodings/packed.js'
import { percentDecode, percentEncode } from '../encodings/percent.js'
import { utf8At } from '../encodings/utf8.js'
import { expected, Fault } from '../errors.js'
import { type ProtocolClass, V } from '../protocols/contract.js'
import { instanceWith, KIND, type Kind } from '../protocols/kind.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { packAnyText, packAnyValue } from './utf8.js'
import { variantOf } from './variant.js'

// All that `encodeURIComponent` escapes.
const escapePath: Kind['print'] = (packed, start, end) => percentEncode(packed.slice(start, end), /[^\w.~!'()*-]/g)

function parsePath(text: string, start: number, end: number): Packed | Fault {
  const escaped = text.slice(start, end)
  return percentDecode(packAnyText(escaped)) ?? expected('two hex digits after each "%"', escaped)
}

const socketPaths: Kind = { ...Unix[KIND], parse: parsePath, print: escapePath, parseDecoded: packAnyValue }

// Version 13 writes an `http-path` with its leading "/", and Go and Rust without. Either keeps its bytes here.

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

export const pathProtocols: ProtocolClass[] = [
  variantOf(Unix, socketPaths),
  variantOf(HttpPath, requestPaths, (instance) => {
    return packAnyValue('lacksSlash' in instance ? instance.path : `/${instance.path}`)
  }),
]
