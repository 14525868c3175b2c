import type { Packed } from '../encodings/packed.js'
import { isAscii, utf8At } from '../encodings/utf8.js'
import { type ProtocolClass, V } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { Garlic32, Garlic64 } from '../protocols/garlic.js'
import { Ip6Zone } from '../protocols/ip.js'
import { instanceWith, type Kind } from '../protocols/kind.js'
import { Memory } from '../protocols/memory.js'
import { packAnyText, packAnyValue } from './utf8.js'
import { variantOf } from './variant.js'

// Version 13 takes any bytes for a name, and stores an I2P destination as it does a name: as its text.

/**
 * A "/" would pass for the start of a component, and a byte that is not UTF-8 has no character, so both are escaped.
 * Nothing undoes that: version 13 reads "%2F" in a name as those three characters, and so must this.
 */
function printName(packed: Packed, start: number, end: number): string {
  return utf8At(packed, start, end).replace(/[/\p{Cs}]/gu, (char) => {
    const byte = char.charCodeAt(0) & 0xff
    return `%${byte.toString(16).toUpperCase()}`
  })
}

/** Any bytes, which an instance holds as text in `field`. */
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

export const nameProtocols: ProtocolClass[] = [
  ...[Dns, Dns4, Dns6, Dnsaddr, Sni, Ip6Zone, Memory].map((standard) => variantOf(standard, namesIn('value'))),
  variantOf(Garlic32, namesIn('destination'), ({ destination }) => packAnyValue(destination)),
  variantOf(Garlic64, namesIn('destination'), ({ destination }) => packAnyValue(destination)),
]
