import { pack } from '../encodings/packed.js'
import { decodeUtf8 } from '../encodings/utf8.js'
import type { ProtocolCodec } from '../protocols/codec.js'
import { decodedValue, fromDecodedValue, named, type Protocol, type ProtocolClass, V } from '../protocols/contract.js'
import { FlagProtocol } from '../protocols/flags.js'
import { bytesOfString } from '../protocols/string.js'

export type { ProtocolCodec }

export function codecFromClass(protocol: ProtocolClass): ProtocolCodec {
  const { code, prefix: name, size, aliases } = protocol
  const identity = { code, name, ...(aliases && { aliases: [...aliases] }) }
  if (size === 0) return identity
  const read = (value: string): Protocol => fromDecodedValue(protocol, value)
  return {
    ...identity,
    size: size === V ? V : size * 8,
    stringToValue: (text) => decodedValue(protocol.readText(text)),
    valueToString: (value) => read(value).writeText(),
    valueToBytes: (value) => Uint8Array.from(read(value).writeBytes()),
    bytesToValue: (bytes) => decodedValue(protocol.readBytes(bytes)),
    validate: (value) => void read(value),
  }
}

export function classFromCodec(codec: ProtocolCodec): ProtocolClass {
  const identity = { code: codec.code, prefix: codec.name, aliases: codec.aliases }
  const bits = codec.size ?? 0
  if (bits === 0) return named(Object.assign(class extends FlagProtocol {}, identity), codec.name)

  class Added implements Protocol {
    static readonly size = bits === V ? V : bits / 8

    static readText(text: string): Added {
      return new this(codec.stringToValue?.(text) ?? text)
    }

    static readBytes(bytes: Uint8Array): Added {
      return new this(codec.bytesToValue?.(bytes) ?? decodeUtf8(pack(bytes)))
    }

    static readValue(value: string): Added {
      return new this(value)
    }

    constructor(readonly value: string) {
      codec.validate?.(value)
    }

    writeText(): string {
      return codec.valueToString?.(this.value) ?? this.value
    }

    writeBytes(): Uint8Array {
      return codec.valueToBytes?.(this.value) ?? bytesOfString(this.value)
    }

    writeValue(): string {
      return this.value
    }
  }
  return named(Object.assign(Added, identity), codec.name)
}
