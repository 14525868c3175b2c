import { Fault } from '../errors.js'
import type { Protocol, ProtocolClass } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { KIND, type Kind } from '../protocols/kind.js'
import { StringProtocol } from '../protocols/string.js'

// Go and Rust read more than the standard classes do. The classes here read that too, and change nothing else.

type BuiltIn = ProtocolClass & { readonly [KIND]: Kind }

/** A class that reads as `kind` does. Its components stay instances of `standard`, as they are in any registry. */
export function readingAs(standard: ProtocolClass, kind: Kind): ProtocolClass {
  const Standard = standard as ProtocolClass & (new () => Protocol)
  return class extends Standard {
    static readonly [KIND]: Kind = {
      ...kind,
      instantiate: (_, packed, start, end) => kind.instantiate(standard, packed, start, end),
    }
  }
}

/** A class that gives a value a second try, in the standard spelling that `respell` makes of it. */
export function respelling(standard: BuiltIn, respell: (text: string) => string): ProtocolClass {
  const kind = standard[KIND]
  return readingAs(standard, {
    ...kind,
    parse(text, start, end) {
      const first = kind.parse(text, start, end)
      if (!(first instanceof Fault)) return first
      const respelt = respell(text.slice(start, end))
      const second = kind.parse(respelt, 0, respelt.length)
      return second instanceof Fault ? first : second
    },
    isCanonical: (text, start, end) =>
      kind.isCanonical?.(text, start, end) === true && !(kind.parse(text, start, end) instanceof Fault),
  })
}

/** The protocols of host names, with spaces allowed. */
export const namesWithSpaces: ProtocolClass[] = [Dns, Dns4, Dns6, Dnsaddr, Sni].map((protocol) =>
  readingAs(protocol, StringProtocol[KIND]),
)
