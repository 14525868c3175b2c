import { isCanonicalIp6, parseIp4, parseIp6, printIp4, printIp6 } from '../encodings/ip.js'
import { pack } from '../encodings/packed.js'
import { expected } from '../errors.js'
import type { Protocol } from './contract.js'
import { bytesOfText, instanceWith, KIND, type Kind, kindOf, packText, requireSize } from './kind.js'
import { NumberProtocol } from './number.js'
import { StringProtocol } from './string.js'

const ip4s: Kind = {
  size: 4,
  parse: (text, start, end) => parseIp4(text, start, end) ?? expected('an IPv4 address', text.slice(start, end)),
  isCanonical: () => true,
  print: printIp4,
  instantiate: (protocol, packed, start) => instanceWith(protocol, { address: printIp4(packed, start) }),
}

/**
 * `/ip4/192.0.2.1`: an IPv4 address.
 *
 * @example
 * ```js
 * import { Ip4, multiaddr } from 'multiaddr-kit'
 *
 * multiaddr('/ip4/192.0.2.1/tcp/80').first(Ip4).address // → '192.0.2.1'
 * ```
 */
export class Ip4 implements Protocol {
  static readonly code = 4
  static readonly prefix = 'ip4'
  static readonly size = 4
  /** @internal */
  static readonly [KIND] = ip4s

  static readText(text: string): Ip4 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Ip4 {
    requireSize(bytes, 4)
    return new this(printIp4(pack(bytes), 0))
  }

  /** The address in dotted decimal. */
  readonly address: string

  /** Takes four decimal numbers with dots between them, and without leading zeros. */
  constructor(address: string) {
    packText(ip4s, address)
    this.address = address
  }

  writeText(): string {
    return this.address
  }

  writeBytes(): Uint8Array {
    return bytesOfText(ip4s, this.address)
  }
}

const ip6s: Kind = {
  size: 16,
  parse(text, start, end) {
    const address = text.slice(start, end)
    return parseIp6(address) ?? expected('an IPv6 address', address)
  },
  isCanonical: isCanonicalIp6,
  print: printIp6,
  instantiate: (protocol, packed, start) => instanceWith(protocol, { address: printIp6(packed, start) }),
}

/**
 * `/ip6/2001:db8::1`: an IPv6 address.
 *
 * @example
 * ```js
 * import { Ip6 } from 'multiaddr-kit'
 *
 * new Ip6('2001:DB8:0:0:0:0:0:1').address // → '2001:db8::1'
 * ```
 */
export class Ip6 implements Protocol {
  static readonly code = 41
  static readonly prefix = 'ip6'
  static readonly size = 16
  /** @internal */
  static readonly [KIND] = ip6s

  static readText(text: string): Ip6 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Ip6 {
    requireSize(bytes, 16)
    return new this(printIp6(pack(bytes), 0))
  }

  /** The address in the canonical form of RFC 5952. */
  readonly address: string

  /** Takes an address in any form of RFC 4291, without brackets or a zone. */
  constructor(address: string) {
    const kind = kindOf(this)
    this.address = kind.print(packText(kind, address), 0, 16)
  }

  writeText(): string {
    return this.address
  }

  writeBytes(): Uint8Array {
    return bytesOfText(ip6s, this.address)
  }
}

/** `/ip6zone/eth0`: the network interface of the following `ip6`. */
export class Ip6Zone extends StringProtocol {
  static readonly code = 42
  static readonly prefix = 'ip6zone'
}

/** `/ipcidr/24`: turns the preceding IP address into a network. The `value` is the prefix length. */
export class IpCidr extends NumberProtocol {
  static readonly code = 43
  static readonly prefix = 'ipcidr'
  static readonly size = 1
}
