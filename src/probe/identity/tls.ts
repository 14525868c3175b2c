import type { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import type { Duplex } from 'node:stream'
import { connect } from 'node:tls'
import { closeWith } from '../deadline.js'
import { wrongProtocol } from '../result.js'
import { peerIdOfCertificate } from './certificate.js'

/**
 * libp2p's TLS, without a certificate of ours. In TLS 1.3, the server signs the handshake before it learns that the
 * client has no certificate.
 */
export async function proveByTls(stream: Duplex, signal: AbortSignal): Promise<string> {
  // The certificate is signed by the peer's own key, not by an authority.
  const socket = connect({
    socket: stream,
    minVersion: 'TLSv1.3',
    ALPNProtocols: ['libp2p'],
    rejectUnauthorized: false,
  })
  socket.on('error', () => {})
  closeWith(signal, () => socket.destroy())
  await once(socket, 'secureConnect', { signal })
  const certificate = socket.getPeerX509Certificate() as X509Certificate
  if (certificate.issuerCertificate) throw wrongProtocol('it sends a chain of certificates, where libp2p allows one')
  return peerIdOfCertificate(certificate)
}
