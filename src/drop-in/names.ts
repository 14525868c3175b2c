import { type Packed, pack, unpack } from '../encodings/packed.js'
import { decodeUtf8, isAscii, utf8At } from '../encodings/utf8.js'
import { named, type ProtocolClass, V } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { Garlic32, Garlic64 } from '../protocols/garlic.js'
import { Ip6Zone } from '../protocols/ip.js'
import { instanceWith, type Kind } from '../protocols/kind.js'
import { Memory } from '../protocols/memory.js'
import { packAnyText, packAnyValue } from './utf8.js'
import { version13Variant } from './variant.js'

// Version 13 accepts any bytes as a name. It stores an I2P destination like a name, as UTF-8 text.

/**
 * Escapes "/", which would look like the start of a component, and bytes that are not UTF-8. Parsing does not undo the
 * escapes, because version 13 reads "%2F" in a name as those three characters.
 */
function printName(packed: Packed, start: number, end: number): string {
  return utf8At(packed, start, end).replace(/[/\p{Cs}]/gu, (char) => {
    const byte = char.charCodeAt(0) & 0xff
    return `%${byte.toString(16).toUpperCase()}`
  })
}

/** A `Kind` that accepts any bytes. An instance stores them as text in `field`. */
function namesIn(field: string): Kind {
  return {
    size: V,
    parse: (text, start, end) => packAnyText(text.slice(start, end)),
    isCanonical: (text, start, end) => isAscii(text.slice(start, end)),
    print: printName,
    parseDecoded: packAnyValue,
    printDecoded: utf8At,
    instantiate: (protocol, packed, start, end) => instanceWith(protocol, { [field]: utf8At(packed, start, end) }),
  }
}

// Valid as both kinds of I2P destination.
const VALID_DESTINATION = 'a'.repeat(520)

/** A garlic class whose `destination` is any text, stored as UTF-8. */
function withTextDestination(standard: typeof Garlic32 | typeof Garlic64): ProtocolClass {
  class TextGarlic extends (standard as typeof Garlic32) {
    static override readBytes(bytes: Uint8Array): Garlic32 {
      return new this(decodeUtf8(pack(bytes)))
    }

    constructor(override readonly destination: string) {
      super(VALID_DESTINATION)
    }

    override writeBytes(): Uint8Array {
      return unpack(packAnyValue(this.destination))
    }
  }
  return named(TextGarlic, standard.name)
}

export const nameProtocols: ProtocolClass[] = [
  ...[Dns, Dns4, Dns6, Dnsaddr, Sni, Ip6Zone, Memory].map((standard) => version13Variant(standard, namesIn('value'))),
  ...[Garlic32, Garlic64].map((standard) => version13Variant(withTextDestination(standard), namesIn('destination'))),
]
