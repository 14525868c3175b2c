import { X509Certificate } from 'node:crypto'
import tls, { type PeerCertificate } from 'node:tls'
import { printIp6 } from '../encodings/ip.js'
import { parseIp } from '../net/host.js'
import { Ip6 } from '../protocols/ip.js'

/**
 * Node's `tls.checkServerIdentity`, with a workaround for nodejs/node#64144: Node 22.23, 24.17 and 26.4 reject every
 * IPv6 address. So if Node rejects one, OpenSSL compares it with the IP addresses in the certificate.
 */
export function checkServerIdentity(host: string, certificate: PeerCertificate): Error | undefined {
  const error = tls.checkServerIdentity(host, certificate)
  const ip = parseIp(host)
  if (!error || ip?.length !== Ip6.size || !certificate.raw) return error
  return new X509Certificate(certificate.raw).checkIP(printIp6(ip, 0)) === undefined ? error : undefined
}
