import { defaultRegistry, setDefaultRegistry } from '../binding.js'
import { refuse } from '../errors.js'
import type { ProtocolClass } from '../protocols/contract.js'
import { unknownProtocol } from '../protocols/registry.js'
import { classFromCodec, codecFromClass, type ProtocolCodec } from './codec.js'

// Remembered both ways, so that a codec comes back as the same object, and a built-in one as its own class.
const codecs = /* @__PURE__ */ new WeakMap<ProtocolClass, ProtocolCodec>()
const builtIns = /* @__PURE__ */ new WeakMap<ProtocolCodec, ProtocolClass>()

function holdersOf(keys: (string | number)[]): ProtocolClass[] {
  return keys.flatMap((key) => defaultRegistry().get(key) ?? [])
}

/** The default registry as @multiformats/multiaddr shows it. It is global: prefer `Registry.standard.with`. */
export const registry = {
  /** The protocol with this name, alias or code, or an `unknown-protocol` error. */
  getProtocol(key: string | number): ProtocolCodec {
    const protocol = defaultRegistry().get(key)
    if (!protocol) throw unknownProtocol(key).toError()
    let codec = codecs.get(protocol)
    if (!codec) {
      codec = codecFromClass(protocol)
      codecs.set(protocol, codec)
      builtIns.set(codec, protocol)
    }
    return codec
  },

  /** Adds a protocol, in place of any that has its code or one of its names. */
  addProtocol(codec: ProtocolCodec): void {
    if (typeof codec !== 'object' || !codec) refuse('a protocol codec', codec, 'invalid-protocol')
    const protocol = builtIns.get(codec) ?? classFromCodec(codec)
    const displaced = holdersOf([codec.code, codec.name, codec.aliases ?? []].flat())
    setDefaultRegistry(
      defaultRegistry()
        .without(...displaced)
        .with(protocol),
    )
    codecs.set(protocol, codec)
  },

  /** Removes the protocol with this code, if there is one. */
  removeProtocol(code: number): void {
    setDefaultRegistry(defaultRegistry().without(...holdersOf([code])))
  },
}
