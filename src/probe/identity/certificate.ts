import type { X509Certificate } from 'node:crypto'
import { wrongProtocol } from '../result.js'
import { childrenOf, type Element, expectTag, OCTET_STRING, SEQUENCE } from './der.js'
import { peerIdOfSigner } from './keys.js'

const SIGNED_PREFIX = Buffer.from('libp2p-tls-handshake:')
// Version, serial number, algorithm, issuer, validity and subject.
const FIELDS_BEFORE_KEY = 6
const EXTENSIONS_TAG = 0xa3

// Object identifiers, as hex of their DER content.
const LIBP2P_EXTENSION = '2b0601040183a25a0101' // 1.3.6.1.4.1.53594.1.1
// Key usage, alternative names, basic constraints and extended key usage, which TLS libraries add by default.
const USUAL_EXTENSIONS = ['551d0f', '551d11', '551d13', '551d25']

const invalid = (problem: string): Error => wrongProtocol(`its libp2p certificate ${problem}`)

const idOf = (element: Element | undefined): string | undefined => element?.content.toString('hex')

/** The id of the peer that signed the certificate's key, checked as libp2p's TLS specification requires. */
export function peerIdOfCertificate(certificate: X509Certificate): string {
  const [body] = childrenOf(childrenOf({ content: certificate.raw })[0])
  const [keyInfo, ...optional] = childrenOf(body).slice(FIELDS_BEFORE_KEY)
  const signedKey = libp2pExtensionIn(optional.find(({ tag }) => tag === EXTENSIONS_TAG))

  if (!(Date.parse(certificate.validFrom) <= Date.now())) throw invalid(`is not valid until ${certificate.validFrom}`)
  if (!(Date.parse(certificate.validTo) >= Date.now())) throw invalid(`expired on ${certificate.validTo}`)
  if (!isSelfSigned(certificate)) throw invalid('is not signed by its own key')

  const [publicKey, signature] = childrenOf(expectTag(childrenOf(signedKey)[0], SEQUENCE))
  const signed = Buffer.concat([SIGNED_PREFIX, expectTag(keyInfo, SEQUENCE).whole])
  return peerIdOfSigner(expectTag(publicKey, OCTET_STRING).content, signed, expectTag(signature, OCTET_STRING).content)
}

/** The value of the one extension that contains the peer's key. */
function libp2pExtensionIn(list: Element | undefined): Element | undefined {
  const extensions = (list ? childrenOf(childrenOf(list)[0]) : []).map(childrenOf).map(([id, ...rest]) => ({
    id: idOf(id) ?? '',
    isCritical: rest.length > 1 && idOf(rest[0]) !== '00',
    value: rest.at(-1),
  }))
  const [ours, ...repeated] = extensions.filter(({ id }) => id === LIBP2P_EXTENSION)
  if (!ours) throw invalid("lacks the extension with the peer's key")
  if (repeated.length > 0) throw invalid('names more than one key')
  const isUnknown = (id: string): boolean => id !== LIBP2P_EXTENSION && !USUAL_EXTENSIONS.includes(id)
  if (extensions.some(({ id, isCritical }) => isCritical && isUnknown(id)))
    throw invalid('has an unknown critical extension')
  return ours.value
}

function isSelfSigned(certificate: X509Certificate): boolean {
  try {
    return certificate.verify(certificate.publicKey)
  } catch {
    return false
  }
}
