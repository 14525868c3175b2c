import type { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import type { Duplex } from 'node:stream'
import { connect } from 'node:tls'
import { closeWith } from '../deadline.js'
import { wrongProtocol } from '../result.js'
import { peerIdOfCertificate } from './certificate.js'

/**
 * libp2p's TLS, without a certificate of ours. In TLS 1.3 the server has signed the handshake with its
 * certificate's key before it learns that.
 */
export async function proveByTls(stream: Duplex, signal: AbortSignal): Promise<string> {
  // No authority vouches for the certificate: the peer's own key does.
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
