import { parseBase58 } from '../encodings/base58.js'
import { checkMultihash, MAX_MULTIHASH_TEXT, SHA2_256 } from '../encodings/multihash.js'
import type { Packed } from '../encodings/packed.js'
import { Fault, refuse } from '../errors.js'
import { Garlic64 } from '../protocols/garlic.js'
import { IpCidr } from '../protocols/ip.js'
import { KIND, type Kind } from '../protocols/kind.js'
import { Onion, Onion3 } from '../protocols/onion.js'
import { ParityWs, ParityWss } from '../protocols/parity.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Dccp, Sctp, Tcp, Udp } from '../protocols/port.js'
import { Registry } from '../protocols/registry.js'
import { isSegment } from '../protocols/string.js'
import { Certhash, Ech } from '../protocols/tls.js'
import { variantOf } from '../protocols/variant.js'
import { namesWithSpaces, normalizing } from './lenient.js'
import { NumericMemory } from './numbers.js'
import { inCommonBase, RUST_BASES } from './rare-bases.js'

/** The longest digest, in bytes, that the Rust crate can store. */
export const MAX_RUST_DIGEST = 64

class RustUnix extends Unix {
  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(text)
  }

  constructor(path: string) {
    super(path)
    if (!isSegment(path)) refuse('a UTF-8 path without "/" or control characters', path)
  }

  writeText(): string {
    return this.path
  }
}

const withoutPlus = (number: string): string => number.replace(/^\+/, '')

class RustMemory extends NumericMemory {
  static readText<T>(this: new (value: string) => T, text: string): T {
    return new this(withoutPlus(text))
  }
}

function isSha256OfAnyLength(packed: Packed, start = 0, end = packed.length): boolean {
  const fits = packed.charCodeAt(start) === SHA2_256 && packed.charCodeAt(start + 1) <= MAX_RUST_DIGEST
  return fits && !checkMultihash(packed, start, end)
}

const standardIds = P2p[KIND]

const peerIds: Kind = {
  ...standardIds,
  parse(text, start, end) {
    const standard = standardIds.parse(text, start, end)
    if (!(standard instanceof Fault) || end - start > MAX_MULTIHASH_TEXT) return standard
    const multihash = parseBase58(text, start, end)
    return multihash !== undefined && isSha256OfAnyLength(multihash) ? multihash : standard
  },
  check: (packed, start, end) =>
    isSha256OfAnyLength(packed, start, end) ? undefined : standardIds.check?.(packed, start, end),
}

const escapeLonePercent = (path: string): string => path.replace(/%(?![\da-f]{2})/gi, '%25')

// The crate converts the name to upper case by Unicode's rules, so "ß" becomes "SS".
const normalizeOnion = (text: string): string => text.toUpperCase().replace(':+', ':')

/**
 * The dialect of the Rust crate multiaddr 0.18 and 0.19, which Substrate and Lighthouse use. `unix` is one unescaped
 * segment, `memory` is a 64-bit number, and `x-parity-ws` and `x-parity-wss` have a path. It does not have `ech`.
 *
 * @example
 * ```js
 * import { Multiaddr } from 'multiaddr-kit'
 * import { rustRegistry } from 'multiaddr-kit/dialects'
 *
 * const telemetry = Multiaddr.from('/dns/example.com/tcp/443/x-parity-wss/%2Fsubmit', rustRegistry)
 * telemetry.getComponents().at(-1).value // → '/submit'
 * ```
 */
export const rustRegistry: Registry = Registry.standard
  .with(RustUnix, RustMemory, variantOf(P2p, 'RustP2p', peerIds), ...namesWithSpaces)
  .with(
    ...[Tcp, Udp, Dccp, Sctp, IpCidr].map((protocol) => normalizing('Rust', protocol, withoutPlus)),
    ...[HttpPath, ParityWs, ParityWss].map((protocol) => normalizing('Rust', protocol, escapeLonePercent)),
    ...[Onion, Onion3].map((protocol) => normalizing('Rust', protocol, normalizeOnion)),
    normalizing('Rust', Garlic64, (text) => text.replaceAll('+', '-')),
    normalizing('Rust', Certhash, (text) => inCommonBase(text, RUST_BASES)),
  )
  .without(Ech)
