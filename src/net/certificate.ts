import { isBytes, pack } from '../encodings/packed.js'
import { refuse } from '../errors.js'
import { type AddressLike, Multiaddr } from '../multiaddr.js'
import { Certhash } from '../protocols/tls.js'

const HASH_CODES = new Map([
  ['SHA-256', 0x12],
  ['SHA-384', 0x20],
  ['SHA-512', 0x13],
] as const)

function copyOf(der: Uint8Array | ArrayBuffer): Uint8Array<ArrayBuffer> {
  if (der instanceof ArrayBuffer) return new Uint8Array(der.slice(0))
  return isBytes(der) ? new Uint8Array(der) : refuse("a certificate's DER bytes", der, 'invalid-input')
}

/** The `certhash` component for a certificate in DER. */
export async function certhashOf(
  der: Uint8Array | ArrayBuffer,
  algorithm: 'SHA-256' | 'SHA-384' | 'SHA-512' = 'SHA-256',
): Promise<Certhash> {
  const code = HASH_CODES.get(algorithm) ?? refuse('SHA-256, SHA-384 or SHA-512', algorithm, 'unsupported')
  const digest = new Uint8Array(await crypto.subtle.digest(algorithm, copyOf(der)))
  return new Certhash(Uint8Array.of(code, digest.length, ...digest))
}

/** Whether some SHA-256, SHA-384 or SHA-512 `certhash` of the address is that of this certificate. */
export async function matchesCertificate(address: AddressLike, der: Uint8Array | ArrayBuffer): Promise<boolean> {
  const pinned = new Set(
    Multiaddr.from(address)
      .all(Certhash)
      .map((hash) => pack(hash.writeBytes())),
  )
  const actual = await Promise.all([...HASH_CODES.keys()].map((algorithm) => certhashOf(der, algorithm)))
  return actual.some((hash) => pinned.has(pack(hash.multihash)))
}
