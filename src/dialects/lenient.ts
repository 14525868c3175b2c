import { Fault } from '../errors.js'
import type { ProtocolClass } from '../protocols/contract.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { KIND, type Kind } from '../protocols/kind.js'
import { StringProtocol } from '../protocols/string.js'
import { variantOf } from '../protocols/variant.js'

// Go and Rust accept more text than the standard classes do. These subclasses accept it too, and print as usual.

type BuiltInClass = ProtocolClass & { readonly name: string; readonly [KIND]: Kind }

/**
 * A subclass that retries text which `standard` rejects, after `normalize` has rewritten it in the standard spelling.
 */
export function normalizing(
  dialect: 'Go' | 'Rust',
  standard: BuiltInClass,
  normalize: (text: string) => string,
): ProtocolClass {
  const kind = standard[KIND]
  return variantOf(standard, dialect + standard.name, {
    ...kind,
    parse(text, start, end) {
      const asWritten = kind.parse(text, start, end)
      if (!(asWritten instanceof Fault)) return asWritten
      const normalized = normalize(text.slice(start, end))
      const retried = kind.parse(normalized, 0, normalized.length)
      return retried instanceof Fault ? asWritten : retried
    },
    isCanonical: (text, start, end) =>
      kind.isCanonical?.(text, start, end) === true && !(kind.parse(text, start, end) instanceof Fault),
  })
}

/** The host name protocols, with spaces allowed in a name. */
export const namesWithSpaces: ProtocolClass[] = [Dns, Dns4, Dns6, Dnsaddr, Sni].map((standard) =>
  variantOf(standard, `Lenient${standard.name}`, StringProtocol[KIND]),
)
