import { isBytes, type Packed, pack, unpack } from '../encodings/packed.js'
import { expected, Fault, orFault } from '../errors.js'
import { decodedValue, fromDecodedValue, type Protocol, type ProtocolClass, V } from './contract.js'
import { checkLength, checkTextLength, type Kind } from './kind.js'
import { isSegment } from './string.js'

// Adapts a user's class to the `Kind` interface by calling its methods. Nothing is known about those methods,
// so every value is checked to survive a round trip through text and bytes.

/** The bytes that an instance writes, if they fit a protocol of this `size`. */
export function writtenBytes(component: Protocol, size: number): Packed | Fault {
  const bytes = component.writeBytes()
  if (!isBytes(bytes)) return expected('bytes', bytes)
  return checkLength(bytes.length, size) ?? pack(bytes)
}

/** The text that an instance writes, if it is allowed in an address. */
function writtenText(component: Protocol, takesRest: boolean | undefined): string | Fault {
  const text = component.writeText()
  // A value that takes the rest may contain slashes, but the parser would drop a trailing one.
  const fits = takesRest ? isSegment(text.replaceAll('/', '-')) && !text.endsWith('/') : isSegment(text)
  if (!fits) return expected('text without "/" or control characters', text)
  return checkTextLength(text.length) ?? text
}

export function wrap(protocol: ProtocolClass): Kind {
  const { size, takesRest } = protocol

  const read = (packed: Packed, start?: number, end?: number): Protocol =>
    protocol.readBytes(unpack(packed, start, end))

  /**
   * Bytes are valid if their text parses to the same bytes.
   * That is already known for `sourceText`, which they came from.
   */
  function checkRoundTrip(bytes: Packed, sourceText?: string): Fault | undefined {
    const text = writtenText(read(bytes), takesRest)
    if (text instanceof Fault) return text
    if (text === sourceText) return undefined
    const again = writtenBytes(protocol.readText(text), V)
    if (again instanceof Fault) return again
    return again === bytes ? undefined : expected('a value that converts without change', text)
  }

  function packInstance(component: Protocol, sourceText?: string): Packed | Fault {
    const bytes = writtenBytes(component, size)
    if (bytes instanceof Fault) return bytes
    // Checking the text catches what `writeBytes` would lose, such as a lone surrogate.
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
