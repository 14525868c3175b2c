import {
  createSecureContext,
  type DetailedPeerCertificate,
  type SecureContext,
  type SecureContextOptions,
  type TLSSocket,
} from 'node:tls'
import { quote, refuse, safeMessage } from '../errors.js'
import { type Outcome, ProbeFailure } from './result.js'

// ACME clients renew when a third of the lifetime is left, so at a tenth the renewal has been failing for a while.
const EXPIRING_SHARE = 0.1

// The chain that the server sent ends at a certificate that is neither trusted nor a root.
const INCOMPLETE_CHAIN = ['UNABLE_TO_VERIFY_LEAF_SIGNATURE', 'UNABLE_TO_GET_ISSUER_CERT_LOCALLY']

const isPem = (item: unknown): boolean =>
  (typeof item === 'string' || item instanceof Uint8Array) && Buffer.from(item).includes('CERTIFICATE-----')

/** A context that trusts only `ca`. Node would ignore a value that is not PEM, such as a file name, and trust nothing. */
export function trusting(ca: SecureContextOptions['ca']): SecureContext {
  if (![ca].flat().every(isPem)) refuse('certificates in PEM as ca', ca, 'invalid-input')
  return createSecureContext({ ca })
}

/** When the server's certificate expires, with a warning if a valid one expires soon. */
export function expiryOf(socket: TLSSocket, name: string): Pick<Outcome, 'certificateExpires' | 'warning'> {
  const { from, to } = validityOf(socket.getPeerCertificate())
  if (Number.isNaN(to)) return {}
  const certificateExpires = new Date(to).toISOString()
  const isExpiring = socket.authorized && to - Date.now() < (to - from) * EXPIRING_SHARE
  if (!isExpiring) return { certificateExpires }
  const message = safeMessage(`the certificate for ${quote(name)} expires on ${dateOf(to)}; renew it`)
  return { certificateExpires, warning: { rule: 'certificate-expiring', message } }
}

/** Throws unless Node has found that the certificate is valid, trusted and for `name`. */
export function checkWebCertificate(socket: TLSSocket, name: string): void {
  if (socket.authorized) return
  const code = String(socket.authorizationError)
  throw new ProbeFailure('bad-certificate', describeProblem(socket.getPeerCertificate(true), code, name))
}

function describeProblem(leaf: DetailedPeerCertificate, code: string, name: string): string {
  for (const certificate of chainOf(leaf)) {
    const which =
      certificate === leaf ? 'the certificate' : `the certificate of the issuer ${quote(`${certificate.subject?.CN}`)}`
    const { from, to } = validityOf(certificate)
    if (to < Date.now()) return `${which} expired on ${dateOf(to)}`
    if (from > Date.now()) return `${which} is not valid until ${dateOf(from)}`
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return `the certificate is for ${quote(`${leaf.subjectaltname ?? leaf.subject?.CN ?? ''}`)}, not for ${quote(name)}`
  }
  const untrusted = `the certificate, issued by ${quote(`${leaf.issuer?.CN ?? leaf.issuer?.O ?? ''}`)}, is not trusted: ${code}`
  return INCOMPLETE_CHAIN.includes(code)
    ? `${untrusted}; if an intermediate certificate is missing, serve the full chain (fullchain.pem)`
    : untrusted
}

function chainOf(leaf: DetailedPeerCertificate): Set<DetailedPeerCertificate> {
  const chain = new Set<DetailedPeerCertificate>()
  // A root is its own issuer.
  for (let link = leaf; link && !chain.has(link); link = link.issuerCertificate) chain.add(link)
  return chain
}

const validityOf = (certificate: { valid_from: string; valid_to: string }): { from: number; to: number } => ({
  from: Date.parse(certificate.valid_from),
  to: Date.parse(certificate.valid_to),
})

const dateOf = (time: number): string => `${new Date(time).toISOString().slice(0, 16).replace('T', ' at ')} UTC`
