import { type Packed, pack, unpack } from '../encodings/packed.js'
import type { Protocol, ProtocolClass } from '../protocols/contract.js'
import { KIND, type Kind, packText } from '../protocols/kind.js'

/**
 * A subclass of a standard protocol that holds values of another kind. Its instances have the standard fields, and
 * `packFields` gives their bytes back where the standard class would not.
 */
export function variantOf<T extends Protocol>(
  standard: ProtocolClass<T>,
  kind: Kind,
  packFields?: (instance: T) => Packed,
): ProtocolClass {
  const Standard = standard as unknown as ProtocolClass & (new () => Protocol)
  const instanceOf = (packed: Packed): Protocol => kind.instantiate(Variant, packed, 0, packed.length)

  function printWith(print: Kind['print'], instance: Protocol): string {
    const packed = pack(instance.writeBytes())
    return print(packed, 0, packed.length)
  }

  class Variant extends Standard {
    static readonly [KIND] = kind

    static readText(text: string): Protocol {
      return instanceOf(packText(kind, text))
    }

    static readBytes(bytes: Uint8Array): Protocol {
      return instanceOf(pack(bytes))
    }

    writeBytes(): Uint8Array {
      return packFields ? unpack(packFields(this as Protocol as T)) : super.writeBytes()
    }

    writeText(): string {
      return printWith(kind.print, this)
    }

    writeValue(): string {
      return printWith(kind.printDecoded ?? kind.print, this)
    }
  }
  return Variant
}
