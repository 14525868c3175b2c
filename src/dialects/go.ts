import { parseIp4, parseIp6, printMappedIp4 } from '../encodings/ip.js'
import { isUnprintable } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { Garlic32, Garlic64 } from '../protocols/garlic.js'
import { Ip4, Ip6 } from '../protocols/ip.js'
import { Onion } from '../protocols/onion.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { P2p } from '../protocols/peer.js'
import { Registry } from '../protocols/registry.js'
import { Certhash, Ech } from '../protocols/tls.js'
import { namesWithSpaces, normalizing } from './lenient.js'
import { NumericMemory } from './numbers.js'
import { BASE32_ALPHABET, GO_BASES, inCommonBase } from './rare-bases.js'
import { BASE64_I2P, multibaseWithoutStrayBits, withoutStrayBits } from './stray-bits.js'

class GoUnix extends Unix {
  static readonly takesRest = true

  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(`/${text}`)
  }

  constructor(path: string) {
    super(path)
    if (!path.startsWith('/') || path.endsWith('/') || isUnprintable(path)) {
      refuse('an absolute UTF-8 path without control characters or a trailing "/"', path)
    }
  }

  writeText(): string {
    return this.path.slice(1)
  }
}

class GoHttpPath extends HttpPath {
  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(HttpPath.readText(text.replaceAll('+', ' ')).path)
  }

  writeText(): string {
    return super.writeText().replaceAll('%20', '+')
  }
}

// Go has one parser for IPv4 and IPv6, which treats 192.0.2.1 and ::ffff:192.0.2.1 as the same address.
const unmapped = (text: string): string => printMappedIp4(parseIp6(text)) ?? text
const mapped = (text: string): string => (parseIp4(text) ? `::ffff:${text}` : text)

/** Rewrites multibase text that Go accepts in a form that the standard classes accept. */
export const respellGoMultibase = (text: string): string => multibaseWithoutStrayBits(inCommonBase(text, GO_BASES))

/** Go adds the missing padding to this value itself, so it accepts partial padding. */
function normalizeGarlic32(text: string): string {
  const digits = text.replace(/={1,6}$/, '')
  const fitsLastBlock = Math.ceil(text.length / 8) === Math.ceil(digits.length / 8)
  return fitsLastBlock ? withoutStrayBits(digits, BASE32_ALPHABET) : text
}

// Go converts the name to upper case, which turns these two letters into the base32 digits I and S.
const normalizeOnion = (text: string): string => text.replace(/[ıſ]/g, (letter) => letter.toUpperCase())

/**
 * The dialect of go-multiaddr 0.16, which Kubo and Lotus use. `unix` takes the rest of the text as an unescaped
 * absolute path, `memory` is a 64-bit number, and `+` in `http-path` is a space. It does not have `ech`.
 *
 * @example
 * ```js
 * import { Multiaddr, Registry, Unix } from 'multiaddr-kit'
 * import { goRegistry } from 'multiaddr-kit/dialects'
 *
 * const api = Multiaddr.from('/unix/run/a.sock', goRegistry)
 * api.first(Unix).path // → '/run/a.sock'
 * Multiaddr.from(api, Registry.standard) // → /unix/%2Frun%2Fa.sock
 * ```
 */
export const goRegistry: Registry = Registry.standard
  .with(GoUnix, GoHttpPath, NumericMemory, ...namesWithSpaces)
  .with(
    normalizing('Go', Ip4, unmapped),
    normalizing('Go', Ip6, mapped),
    normalizing('Go', P2p, respellGoMultibase),
    normalizing('Go', Certhash, respellGoMultibase),
    normalizing('Go', Onion, normalizeOnion),
    normalizing('Go', Garlic32, normalizeGarlic32),
    normalizing('Go', Garlic64, (text) => withoutStrayBits(text, BASE64_I2P)),
  )
  .without(Ech)
