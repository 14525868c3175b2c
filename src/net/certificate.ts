import { pack, unpack } from '../encodings/packed.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Certhash } from '../protocols/tls.js'
import { derOf } from './pem.js'

const HASH_CODES = new Map([
  ['SHA-256', 0x12],
  ['SHA-384', 0x20],
  ['SHA-512', 0x13],
] as const)

/**
 * Hashes a certificate, and returns the `certhash` component for it.
 *
 * @param certificate DER bytes, or PEM as text or bytes. Of a PEM chain, the first certificate counts.
 * DER is hashed as it is, and is never searched for PEM.
 * @param algorithm The hash function.
 *
 * @example
 * ```js
 * import { certhashOf } from 'multiaddr-kit/net'
 *
 * const pem = '-----BEGIN CERTIFICATE-----\nMAA=\n-----END CERTIFICATE-----' // or readFileSync('cert.pem')
 * const certhash = await certhashOf(pem)
 * certhash.writeText() // → 'uEiDk9g0Kptfz07amSUschhuZ9knG-exRq68gGyDylzJ8lQ'
 * ```
 */
export async function certhashOf(
  certificate: string | Uint8Array | ArrayBuffer,
  algorithm: 'SHA-256' | 'SHA-384' | 'SHA-512' = 'SHA-256',
): Promise<Certhash> {
  const code = HASH_CODES.get(algorithm) ?? refuse('SHA-256, SHA-384 or SHA-512', algorithm, 'unsupported')
  const digest = new Uint8Array(await crypto.subtle.digest(algorithm, unpack(derOf(certificate))))
  return new Certhash(Uint8Array.of(code, digest.length, ...digest))
}

/**
 * Checks whether any SHA-256, SHA-384 or SHA-512 `certhash` in the address is the hash of this certificate.
 * The certificate is DER or PEM, as for {@link certhashOf}.
 *
 * @example
 * ```js
 * import { multiaddr } from 'multiaddr-kit'
 * import { certhashOf, matchesCertificate } from 'multiaddr-kit/net'
 *
 * const der = Uint8Array.of(0x30, 0x00) // or socket.getPeerCertificate().raw
 * const address = multiaddr('/ip4/192.0.2.1/udp/4001/webrtc-direct').encapsulate([await certhashOf(der)])
 * await matchesCertificate(address, der) // → true
 * ```
 */
export async function matchesCertificate(
  address: AddressLike,
  certificate: string | Uint8Array | ArrayBuffer,
): Promise<boolean> {
  const pinned = new Set(
    Multiaddr.from(address)
      .all(Certhash)
      .map((hash) => pack(hash.writeBytes())),
  )
  const actual = await Promise.all([...HASH_CODES.keys()].map((algorithm) => certhashOf(certificate, algorithm)))
  return actual.some((hash) => pinned.has(pack(hash.multihash)))
}
