import type { Packed } from '../encodings/packed.js'
import { packVarint } from '../encodings/varint.js'
import { Fault, refuse } from '../errors.js'
import { type Protocol, type ProtocolClass, V } from './contract.js'
import { KIND, type Kind, MAX_VALUE_BYTES } from './kind.js'
import { standardProtocols } from './standard.js'
import { wrap, writtenBytes } from './wrapper.js'

/**
 * A registered class, in the form that the codecs use.
 * All entries have the same shape, which keeps their loops fast.
 */
export interface Entry extends Required<Omit<Kind, 'printDecoded'>> {
  readonly printDecoded: Kind['printDecoded']
  readonly protocol: ProtocolClass
  readonly code: number
  readonly prefix: string
  readonly takesRest: boolean
  readonly packedCode: Packed
  /** The text before the value: `/tcp/`, or `/ws`. */
  readonly label: string
}

/** The fast path of one of this package's classes. A user's subclass has none, because it may override any method. */
export function ownKind(protocol: ProtocolClass): Kind | undefined {
  const isBuiltIn = Object.hasOwn(protocol, KIND) || standardProtocols.includes(protocol)
  return isBuiltIn ? (protocol as { [KIND]?: Kind })[KIND] : undefined
}

export function entryOf(protocol: ProtocolClass, wrapLeniently?: (protocol: ProtocolClass) => Kind | undefined): Entry {
  checkClass(protocol)
  const { code, prefix, size, takesRest = false } = protocol
  const kind = ownKind(protocol) ?? wrapLeniently?.(protocol) ?? wrap(protocol)
  const { parse, print, instantiate, check = () => undefined } = kind

  function packInstance(component: Protocol): Packed | Fault {
    const bytes = writtenBytes(component, size)
    if (bytes instanceof Fault) return bytes
    return check(bytes, 0, bytes.length) ?? bytes
  }

  return {
    protocol,
    code,
    prefix,
    size,
    takesRest,
    packedCode: packVarint(code),
    label: size === 0 ? `/${prefix}` : `/${prefix}/`,
    parse,
    print,
    instantiate,
    check,
    isCanonical: kind.isCanonical ?? (() => false),
    parseDecoded: kind.parseDecoded ?? ((value) => parse(value, 0, value.length)),
    printDecoded: kind.printDecoded,
    packInstance: kind.packInstance ?? packInstance,
  }
}

/** Up to 64 visible ASCII characters, without a slash. */
const isName = (name: unknown): boolean => typeof name === 'string' && /^[!-~]{1,64}$/.test(name) && !name.includes('/')

function checkClass(protocol: ProtocolClass): void {
  const { code, prefix, size, aliases = [], readText, readBytes } = protocol ?? {}
  const invalid = (key: string, value: unknown): never =>
    refuse(`a protocol class with a valid ${key}`, value, 'invalid-protocol')
  if (!Number.isSafeInteger(code) || code <= 0) invalid('code', code)
  if (!isName(prefix)) invalid('prefix', prefix)
  if (!Number.isInteger(size) || size < V || size > MAX_VALUE_BYTES) invalid('size', size)
  if (!Array.isArray(aliases) || !aliases.every(isName)) invalid('aliases', aliases)
  if (typeof readText !== 'function') invalid('readText', readText)
  if (typeof readBytes !== 'function') invalid('readBytes', readBytes)
}
