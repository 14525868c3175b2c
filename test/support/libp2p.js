import '../release/libp2p/polyfills.js'
import { noise } from '@chainsafe/libp2p-noise'
import { tcp } from '@libp2p/tcp'
import { tls } from '@libp2p/tls'
import { webSockets } from '@libp2p/websockets'
import { createLibp2p } from 'libp2p'

const ENCRYPTERS = { Noise: noise, TLS: tls }

/**
 * A js-libp2p node on loopback, which the caller stops. `https` is the certificate and key for `wss`.
 * With `signer`, its handshakes use that private key in place of the node's own.
 * With `hasLimits`, it keeps its default limits on connections.
 */
export function startNode({
  listen = ['/ip4/127.0.0.1/tcp/0'],
  security = 'Noise',
  privateKey,
  signer,
  https,
  hasLimits,
} = {}) {
  const encrypter = (components) =>
    ENCRYPTERS[security]()(signer ? Object.create(components, { privateKey: { value: signer } }) : components)
  return createLibp2p({
    privateKey,
    addresses: { listen },
    transports: [tcp(), webSockets({ https })],
    connectionEncrypters: [encrypter],
    // By default it hangs up on a host's sixth connection within a second, and on an eleventh handshake at once.
    connectionManager: hasLimits
      ? {}
      : { inboundConnectionThreshold: Infinity, maxIncomingPendingConnections: Infinity },
  })
}
