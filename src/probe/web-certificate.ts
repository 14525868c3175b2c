import {
  createSecureContext,
  type DetailedPeerCertificate,
  type SecureContext,
  type SecureContextOptions,
  type TLSSocket,
} from 'node:tls'
import { quote, refuse } from '../errors.js'
import { ProbeFailure } from './result.js'

const isPem = (item: unknown): boolean =>
  (typeof item === 'string' || item instanceof Uint8Array) && Buffer.from(item).includes('CERTIFICATE-----')

/** Node would pass over what is not PEM, such as a file's name, and then trust nothing. */
export function trusting(ca: SecureContextOptions['ca']): SecureContext {
  if (![ca].flat().every(isPem)) refuse('certificates in PEM as ca', ca, 'invalid-input')
  return createSecureContext({ ca })
}

/** Throws unless Node has found the certificate valid, trusted and for `name`. */
export function checkWebCertificate(socket: TLSSocket, name: string): void {
  if (socket.authorized) return
  throw new ProbeFailure(
    'bad-certificate',
    faultOf(socket.getPeerCertificate(true), String(socket.authorizationError), name),
  )
}

function faultOf(leaf: DetailedPeerCertificate, code: string, name: string): string {
  for (const certificate of chainOf(leaf)) {
    const which =
      certificate === leaf ? 'the certificate' : `the certificate of the issuer ${quote(`${certificate.subject?.CN}`)}`
    const [from, to] = [new Date(certificate.valid_from), new Date(certificate.valid_to)]
    if (to.getTime() < Date.now()) return `${which} expired on ${dateOf(to)}`
    if (from.getTime() > Date.now()) return `${which} is not valid until ${dateOf(from)}`
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return `the certificate is for ${quote(`${leaf.subjectaltname ?? leaf.subject?.CN ?? ''}`)}, not for ${quote(name)}`
  }
  return `the certificate, issued by ${quote(`${leaf.issuer?.CN ?? leaf.issuer?.O ?? ''}`)}, is not trusted: ${code}`
}

function chainOf(leaf: DetailedPeerCertificate): Set<DetailedPeerCertificate> {
  const chain = new Set<DetailedPeerCertificate>()
  // A root is its own issuer.
  for (let link = leaf; link && !chain.has(link); link = link.issuerCertificate) chain.add(link)
  return chain
}

const dateOf = (time: Date): string => `${time.toISOString().slice(0, 16).replace('T', ' at ')} UTC`
