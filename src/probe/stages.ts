import { ProbeFailure } from './result.js'

/** The steps of a handshake over TCP, in their order. A dial takes only the steps that its address has. */
export type Stage = 'web-tls' | 'ws-upgrade' | 'wss-upgrade' | 'tcp-open' | 'websocket-open' | Libp2pStage

/** The steps after the other side has shown that it speaks libp2p. */
export type Libp2pStage = 'multistream-select' | 'Noise' | 'TLS'

/** Thrown when a stream ends before the expected bytes have arrived. */
export class StreamEnded extends Error {
  constructor() {
    super('the server closed the connection')
  }
}

const LIKELY_CAUSES = 'likely causes: a rate limit or connection limit, a proxy whose node is down'

const BEFORE_LIBP2P: Partial<Record<Stage, string>> = {
  'web-tls': `during the TLS handshake; ${LIKELY_CAUSES}, no certificate for this name, or a port without TLS, which needs /ws or plain /tcp`,
  'ws-upgrade': `before the WebSocket upgrade; ${LIKELY_CAUSES}, or a port that needs /wss or plain /tcp`,
  'wss-upgrade': `after TLS, before the WebSocket upgrade; ${LIKELY_CAUSES}, or a server that does not speak HTTP`,
  'tcp-open': `before multistream-select; ${LIKELY_CAUSES}, or a port that needs /ws or /wss`,
  'websocket-open': `after the WebSocket upgrade, before multistream-select; ${LIKELY_CAUSES}, or a service that is not libp2p`,
}

/** Explains a hang-up at this stage. A rate limit closes the connection before libp2p says anything. */
export function hangUpAt(stage: Stage): ProbeFailure {
  const early = BEFORE_LIBP2P[stage]
  const step = stage === 'multistream-select' ? stage : `libp2p's ${stage} handshake`
  const details =
    early ?? `during ${step}; likely causes: the node is overloaded or restarting, or its version is incompatible`
  return new ProbeFailure('wrong-protocol', `accepts the connection, and hangs up ${details}`, {
    mayBeRateLimit: early !== undefined,
  })
}
