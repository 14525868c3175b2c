import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, Fault, orFault } from '../errors.js'
import { decodedValue, fromDecodedValue, type Protocol, type ProtocolClass, V } from './contract.js'
import { checkLength, checkTextLength, type Kind } from './kind.js'
import { isSegment } from './string.js'

// A user's class is a `Kind` through its methods. Nothing is known about them, so every value is
// held to the round-trip law here.

/** The value that an instance writes, if it can be framed for a protocol of this `size`. */
export function writtenBytes(component: Protocol, size: number): Packed | Fault {
  const bytes = component.writeBytes()
  if (!isBytes(bytes)) return expected('bytes', bytes)
  return checkLength(bytes.length, size) ?? pack(bytes)
}

/** The text that an instance writes, if it can stand in an address. */
function writtenText(component: Protocol, takesRest: boolean | undefined): string | Fault {
  const text = component.writeText()
  // The rest of the text may hold slashes, but a trailing one would be dropped.
  const fits = takesRest ? isSegment(text.replaceAll('/', '-')) && !text.endsWith('/') : isSegment(text)
  if (!fits) return expected('text without "/" or control characters', text)
  return checkTextLength(text.length) ?? text
}

export function wrap(protocol: ProtocolClass): Kind {
  const { size, takesRest } = protocol

  const read = (packed: Packed, start?: number, end?: number): Protocol =>
    protocol.readBytes(unpack(packed, start, end))

  /** Bytes are valid if their text gives them back. That is known already of the text that they were read from. */
  function checkRoundTrip(bytes: Packed, sourceText?: string): Fault | undefined {
    const text = writtenText(read(bytes), takesRest)
    if (text instanceof Fault) return text
    if (text === sourceText) return undefined
    const again = writtenBytes(protocol.readText(text), V)
    if (again instanceof Fault) return again
    return again === bytes ? undefined : expected('a value that is kept as it is', text)
  }

  function packInstance(component: Protocol, sourceText?: string): Packed | Fault {
    const bytes = writtenBytes(component, size)
    if (bytes instanceof Fault) return bytes
    // The text shows what `writeBytes` would lose, such as a lone surrogate.
    const text = writtenText(component, takesRest)
    if (text instanceof Fault) return text
    return checkRoundTrip(bytes, sourceText) ?? bytes
  }

  return {
    size,
    parse(text, start, end) {
      const value = text.slice(start, end)
      return orFault(() => packInstance(protocol.readText(value), value))
    },
    check: (packed, start, end) => orFault(() => checkRoundTrip(packed.slice(start, end))),
    print: (packed, start, end) => read(packed, start, end).writeText(),
    parseDecoded: (value) => orFault(() => packInstance(fromDecodedValue(protocol, value))),
    printDecoded: protocol.readValue && ((packed, start, end) => decodedValue(read(packed, start, end))),
    instantiate: (_, packed, start, end) => read(packed, start, end),
    packInstance,
  }
}
