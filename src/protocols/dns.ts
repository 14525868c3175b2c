import { KIND } from './kind.js'
import { StringProtocol, stringKind } from './string.js'

abstract class HostnameProtocol extends StringProtocol {
  /** @internal */
  static override readonly [KIND] = stringKind({ allowsSpaces: false })

  /** As it was given: no case folding, no punycode. */
  get hostname(): string {
    return this.value
  }
}

/** `/dns/example.com`: a name for IPv4 or IPv6 addresses. */
export class Dns extends HostnameProtocol {
  static readonly code = 53
  static readonly prefix = 'dns'
}

/** `/dns4/example.com`: a name for IPv4 addresses. */
export class Dns4 extends HostnameProtocol {
  static readonly code = 54
  static readonly prefix = 'dns4'
}

/** `/dns6/example.com`: a name for IPv6 addresses. */
export class Dns6 extends HostnameProtocol {
  static readonly code = 55
  static readonly prefix = 'dns6'
}

/** `/dnsaddr/example.com`: a name whose TXT records hold whole multiaddrs. */
export class Dnsaddr extends HostnameProtocol {
  static readonly code = 56
  static readonly prefix = 'dnsaddr'
}

/** `/sni/example.com`: the server name for the `tls` before it. */
export class Sni extends HostnameProtocol {
  static readonly code = 449
  static readonly prefix = 'sni'
}
