import { defaultRegistry, setDefaultRegistry } from '../binding.js'
import { refuse } from '../errors.js'
import type { ProtocolClass } from '../protocols/contract.js'
import { unknownProtocol } from '../protocols/registry.js'
import { classFromCodec, codecFromClass, type ProtocolCodec } from './codec.js'

// `getProtocol` returns the same object each time, and passing that object to `addProtocol` restores a built-in class.
const codecs = /* @__PURE__ */ new WeakMap<ProtocolClass, ProtocolCodec>()
const builtIns = /* @__PURE__ */ new WeakMap<ProtocolCodec, ProtocolClass>()

function rememberBuiltIn(codec: ProtocolCodec, protocol: ProtocolClass): ProtocolCodec {
  builtIns.set(codec, protocol)
  return codec
}

function protocolsWithKeys(keys: (string | number)[]): ProtocolClass[] {
  return keys.flatMap((key) => defaultRegistry().get(key) ?? [])
}

/**
 * The default registry, with the API of `@multiformats/multiaddr`. Changes to it are global, so in new code prefer
 * `Registry.standard.with`.
 *
 * @example
 * ```js
 * import { multiaddr, registry, V } from 'multiaddr-kit'
 *
 * registry.addProtocol({ code: 0x300009, name: 'room', size: V })
 * multiaddr('/tcp/80/room/lobby') // → /tcp/80/room/lobby
 * registry.removeProtocol(0x300009)
 * ```
 */
export const registry = {
  /** Returns the codec of the protocol with this name, alias or code. Throws `unknown-protocol` if there is none. */
  getProtocol(key: string | number): ProtocolCodec {
    const protocol = defaultRegistry().get(key)
    if (!protocol) throw unknownProtocol(key).toError()
    const dropInCodec = defaultRegistry().leniency?.codecOf?.(protocol)
    if (dropInCodec) return rememberBuiltIn(dropInCodec, protocol)
    const codec = codecs.get(protocol) ?? rememberBuiltIn(codecFromClass(protocol), protocol)
    codecs.set(protocol, codec)
    return codec
  },

  /** Adds a protocol. It replaces any protocol that has the same code or one of the same names. */
  addProtocol(codec: ProtocolCodec): void {
    if (typeof codec !== 'object' || !codec) refuse('a protocol codec', codec, 'invalid-protocol')
    const protocol = builtIns.get(codec) ?? classFromCodec(codec)
    const displaced = protocolsWithKeys([codec.code, codec.name, codec.aliases ?? []].flat())
    setDefaultRegistry(
      defaultRegistry()
        .without(...displaced)
        .with(protocol),
    )
    codecs.set(protocol, codec)
  },

  /** Removes the protocol with this code, if there is one. */
  removeProtocol(code: number): void {
    setDefaultRegistry(defaultRegistry().without(...protocolsWithKeys([code])))
  },
}
