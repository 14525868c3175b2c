import { BASE64, decode } from '../encodings/bases.js'
import { isBytes, type Packed, pack } from '../encodings/packed.js'
import { MultiaddrError, refuse } from '../errors.js'

const SEQUENCE = 0x30
const LONG_FORM = 0x80

// A SEQUENCE with a long or indefinite length, as every real certificate is. No UTF-8 text starts with these bytes.
const BINARY_SEQUENCE = /^\x30[\x80-\xbf]/

const CERTIFICATE_START = /-----BEGIN ((?:X509 |TRUSTED )?CERTIFICATE)-----/

/** Where the ASN.1 SEQUENCE at the start of `bytes` ends, according to its header. NaN if there is no such header. */
function sequenceEnd(bytes: Packed): number {
  if (bytes.charCodeAt(0) !== SEQUENCE) return Number.NaN
  const first = bytes.charCodeAt(1)
  if (first < LONG_FORM) return 2 + first
  const headerEnd = 2 + first - LONG_FORM
  let length = 0
  for (let at = 2; at < headerEnd; at++) length = length * 256 + bytes.charCodeAt(at)
  return headerEnd + length
}

const isOneSequence = (bytes: Packed): boolean => sequenceEnd(bytes) === bytes.length

/** DER is never searched for PEM: a peer could pass a pin by embedding another certificate's PEM in its own. */
function isPem(bytes: Packed): boolean {
  if (isOneSequence(bytes) || BINARY_SEQUENCE.test(bytes)) return false
  // Ignoring NULs also finds PEM that was saved as UTF-16, which then gets an error instead of a wrong hash.
  return bytes.replaceAll('\0', '').includes('-----BEGIN ')
}

/** The errors never quote the text, since it may contain a private key. */
function firstCertificateIn(pem: string): Packed {
  const start = CERTIFICATE_START.exec(pem)
  if (!start) {
    throw new MultiaddrError('invalid-input', 'expected DER bytes, or PEM in UTF-8 with "-----BEGIN CERTIFICATE-----"')
  }
  const bodyStart = start.index + start[0].length
  const bodyEnd = pem.indexOf(`-----END ${start[1]}-----`, bodyStart)
  const body = bodyEnd < 0 ? undefined : decode(BASE64, pem.slice(bodyStart, bodyEnd).replace(/[\s=]/g, ''))
  // In this kind of block, OpenSSL appends its trust settings to the certificate.
  const der = start[1] === 'TRUSTED CERTIFICATE' ? body?.slice(0, sequenceEnd(body)) : body
  if (der && isOneSequence(der)) return der
  throw new MultiaddrError('invalid-input', `the first ${start[1]} block of the PEM is not one complete certificate`)
}

/** The DER bytes of a certificate that is given as DER or as PEM. Of a PEM chain, the first certificate counts. */
export function derOf(certificate: string | Uint8Array | ArrayBuffer): Packed {
  if (typeof certificate === 'string') return firstCertificateIn(certificate)
  const view = certificate instanceof ArrayBuffer ? new Uint8Array(certificate) : certificate
  const bytes = isBytes(view) ? pack(view) : refuse('a certificate in DER or PEM', view, 'invalid-input')
  return isPem(bytes) ? firstCertificateIn(bytes) : bytes
}
