import { fastIp4 } from '../codec/fast/decimal.js'
import { fastIp6 } from '../codec/fast/ip6.js'
import { parseIp4, parseIp6, printIp6 } from '../encodings/ip.js'
import { pack } from '../encodings/packed.js'
import { refuse } from '../errors.js'
import { NumberProtocol, StringProtocol } from './base.js'
import type { Protocol } from './contract.js'

/** `/ip4/192.0.2.1` */
export class Ip4 implements Protocol {
  static readonly code = 4
  static readonly prefix = 'ip4'
  static readonly size = 4
  /** @internal */
  static readonly shortcut = fastIp4

  static readText(text: string): Ip4 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Ip4 {
    return new this(bytes.join('.'))
  }

  constructor(readonly address: string) {
    if (typeof address !== 'string' || !parseIp4(address)) refuse('an IPv4 address', address)
  }

  writeText(): string {
    return this.address
  }

  writeBytes(): Uint8Array {
    return parseIp4(this.address) as Uint8Array
  }
}

/** `/ip6/2001:db8::1` */
export class Ip6 implements Protocol {
  static readonly code = 41
  static readonly prefix = 'ip6'
  static readonly size = 16
  /** @internal */
  static readonly shortcut = fastIp6

  static readText(text: string): Ip6 {
    return new this(text)
  }

  static readBytes(bytes: Uint8Array): Ip6 {
    return new this(bytes.length === 16 ? printIp6(pack(bytes), 0) : refuse('16 bytes', bytes.length))
  }

  /** In the canonical form of RFC 5952. */
  readonly address: string

  constructor(address: string) {
    const bytes = typeof address === 'string' && parseIp6(address)
    this.address = printIp6(pack(bytes || refuse('an IPv6 address', address)), 0)
  }

  writeText(): string {
    return this.address
  }

  writeBytes(): Uint8Array {
    return parseIp6(this.address) as Uint8Array
  }
}

/** `/ip6zone/eth0`: the interface of the `ip6` that follows. */
export class Ip6Zone extends StringProtocol {
  static readonly code = 42
  static readonly prefix = 'ip6zone'
}

/** `/ipcidr/24`: makes a network of the IP address before it. Its `value` is the prefix length. */
export class IpCidr extends NumberProtocol {
  static readonly code = 43
  static readonly prefix = 'ipcidr'
  static readonly size = 1
}
