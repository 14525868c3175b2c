import { KIND } from './kind.js'
import { StringProtocol, stringKind } from './string.js'

abstract class HostnameProtocol extends StringProtocol {
  /** @internal */
  static override readonly [KIND] = stringKind({ allowsSpaces: false })

  /** The name exactly as it was given, without case folding or Punycode conversion. */
  get hostname(): string {
    return this.value
  }
}

/** `/dns/example.com`: a host name that resolves to IPv4 or IPv6 addresses. */
export class Dns extends HostnameProtocol {
  static readonly code = 53
  static readonly prefix = 'dns'
}

/** `/dns4/example.com`: a host name that resolves to IPv4 addresses. */
export class Dns4 extends HostnameProtocol {
  static readonly code = 54
  static readonly prefix = 'dns4'
}

/** `/dns6/example.com`: a host name that resolves to IPv6 addresses. */
export class Dns6 extends HostnameProtocol {
  static readonly code = 55
  static readonly prefix = 'dns6'
}

/** `/dnsaddr/example.com`: a name whose DNS TXT records contain whole multiaddrs. */
export class Dnsaddr extends HostnameProtocol {
  static readonly code = 56
  static readonly prefix = 'dnsaddr'
}

/** `/sni/example.com`: the server name (SNI) for the preceding `tls`. */
export class Sni extends HostnameProtocol {
  static readonly code = 449
  static readonly prefix = 'sni'
}
