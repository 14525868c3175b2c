import { pack, unpack } from '../encodings/packed.js'
import { expected, type Fault, orFault, orThrow } from '../errors.js'
import { fromDecodedValue, named, type Protocol, type ProtocolClass, V } from '../protocols/contract.js'
import { KIND, type Kind } from '../protocols/kind.js'
import { variantOf } from '../protocols/variant.js'
import { wrap } from '../protocols/wrapper.js'

/** A subclass of `base` that reads and writes its values as `kind` does. Its instances have the fields of `base`. */
export function version13Variant(base: ProtocolClass, kind: Kind): ProtocolClass {
  const name = `Version13${(base as ProtocolClass & { name: string }).name}`
  const Base = variantOf(base, name, kind) as ProtocolClass & (new () => Protocol)
  const { print, parseDecoded, printDecoded = print } = kind

  function printWith(printer: Kind['print'], instance: Protocol): string {
    const packed = pack(instance.writeBytes())
    return printer(packed, 0, packed.length)
  }

  class Variant extends Base {
    static readonly [KIND] = kind

    static override readonly readValue =
      parseDecoded &&
      function (this: ProtocolClass, value: string): Protocol {
        return this.readBytes(unpack(orThrow(parseDecoded(value))))
      }

    override writeText(): string {
      return printWith(print, this)
    }

    override writeValue(): string {
      return printWith(printDecoded, this)
    }
  }
  return named(Variant, name)
}

/**
 * The `Kind` for a user's subclass of a variant. Like the standard `wrap`, it calls only the class's methods. But it has
 * no round-trip check and no limits, because version 13 accepts values that would fail both.
 */
export function wrapWithoutRoundTrip(protocol: ProtocolClass): Kind {
  const { size, print, printDecoded, instantiate } = wrap(protocol)

  /** Rejects only what would change the neighbouring components. */
  function checkFraming(component: Protocol): Fault | undefined {
    const { length } = component.writeBytes()
    if (size !== V && length !== size) return expected(`${size} bytes`, length)
    const text = component.writeText()
    return text.includes('/') ? expected('text without "/"', text) : undefined
  }

  const bytesOf = (component: Protocol): string | Fault => checkFraming(component) ?? pack(component.writeBytes())

  return {
    size,
    print,
    printDecoded,
    instantiate,
    parse: (text, start, end) => orFault(() => bytesOf(protocol.readText(text.slice(start, end)))),
    parseDecoded: (value) => orFault(() => bytesOf(fromDecodedValue(protocol, value))),
    check: (packed, start, end) => orFault(() => checkFraming(instantiate(protocol, packed, start, end))),
  }
}
