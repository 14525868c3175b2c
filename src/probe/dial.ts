import type { Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import type { SecureContext, TLSSocket } from 'node:tls'
import { Multiaddr } from '../multiaddr.js'
import { ipComponents } from '../net/host.js'
import { connect } from '../node/connect.js'
import type { Protocol } from '../protocols/contract.js'
import { Tls } from '../protocols/flags.js'
import { Tcp } from '../protocols/port.js'
import { closeWith, type Limits, TimedOut, withDeadline } from './deadline.js'
import { probeDiscovery } from './discovery.js'
import { failureOf } from './failures.js'
import { provePeer } from './identity/index.js'
import { negotiateVersion } from './quic.js'
import type { Outcome } from './result.js'
import { isSecure, type Route } from './route.js'
import type { Stage } from './stages.js'
import { checkWebCertificate, expiryOf } from './web-certificate.js'
import { openWebSocket } from './websocket.js'

export interface DialOptions extends Limits {
  /** How many times to dial an endpoint that stays silent. */
  readonly tries: number
  readonly secureContext: SecureContext | undefined
}

/** How far one connection has come. It is still needed when the connection fails. */
interface Progress {
  stage: Stage
  isConnected: boolean
  expiry?: ReturnType<typeof expiryOf>
}

const SILENCE_HINTS: Partial<Record<Route['transport'], string>> = {
  quic: '; some QUIC servers do not answer version negotiation, so the node may still be up',
  discv5: '; the node or its discovery port is down, or its key has changed, which looks the same',
}

/** Dials a route, and says what answered. It rejects only when the signal aborts, or for a bug in this package. */
export async function dial(route: Route, options: DialOptions): Promise<Outcome> {
  if (route.place.port === 0) return { status: 'unreachable', message: 'nothing listens on port 0' }
  const start = performance.now()
  const progress: Progress = { stage: serverNameIn(route) ? 'web-tls' : 'tcp-open', isConnected: false }
  let outcome: Outcome
  try {
    outcome = await withDeadline(options, (attempt) => handshake(route, options, progress, attempt))
  } catch (error) {
    options.signal.throwIfAborted()
    if (!(error instanceof TimedOut)) outcome = (await failureOf(error, route, progress.stage)).outcome
    else if (options.tries > 1) return dial(route, { ...options, tries: options.tries - 1 })
    else {
      const message = progress.isConnected
        ? `accepts the connection, but finishes no handshake within ${options.timeout / 1000} s`
        : error.message + (SILENCE_HINTS[route.transport] ?? '')
      outcome = { status: 'unreachable', message }
    }
  }
  return { ...outcome, ...progress.expiry, milliseconds: Math.round(performance.now() - start) }
}

async function handshake(
  route: Route,
  { secureContext }: DialOptions,
  progress: Progress,
  attempt: AbortController,
): Promise<Outcome> {
  const { signal } = attempt
  if (route.transport === 'quic') return negotiateVersion(route.place, signal)
  if (route.transport === 'discv5') return probeDiscovery(route.place, route.record, signal)

  const servername = serverNameIn(route)
  const socket = await openSocket(route, { servername, secureContext, signal })
  progress.isConnected = true
  if (servername) {
    progress.expiry = expiryOf(socket as TLSSocket, servername)
    checkWebCertificate(socket as TLSSocket, servername)
  }
  if (route.transport !== 'web') return verifiedOver(socket, progress, signal)

  const { url } = route
  if (url.protocol === 'http:') return { status: 'answers', message: 'accepts the connection' }
  if (url.protocol === 'https:') return { status: 'answers', message: 'its certificate is valid' }
  progress.stage = servername ? 'wss-upgrade' : 'ws-upgrade'
  const stream = await openWebSocket(socket, url, attempt)
  progress.stage = 'websocket-open'
  return verifiedOver(stream, progress, signal)
}

/** The name or IP address that the web certificate must be for. Undefined for a route without one. */
function serverNameIn(route: Route): string | undefined {
  return route.transport === 'web' && isSecure(route.url) ? route.url.hostname.replace(/^\[|\]$/g, '') : undefined
}

/** A socket that closes with `signal`. It connects to the route's IP address, so nothing is looked up again. */
async function openSocket(
  { place }: Route,
  options: { servername: string | undefined; secureContext: SecureContext | undefined; signal: AbortSignal },
): Promise<Socket> {
  const { servername, signal } = options
  const plain = Multiaddr.from([...(ipComponents(place.host) as Protocol[]), new Tcp(place.port)])
  // The caller checks the certificate, because Node's own error would not say when it expired.
  const socket = await (servername
    ? connect(plain.encapsulate([new Tls()]), { ...options, rejectUnauthorized: false })
    : connect(plain, { signal }))
  socket.setNoDelay().on('error', () => {})
  closeWith(signal, () => socket.destroy())
  return socket
}

async function verifiedOver(stream: Duplex, progress: Progress, signal: AbortSignal): Promise<Outcome> {
  const { peerId, security } = await provePeer(stream, signal, (stage) => {
    progress.stage = stage
  })
  return { status: 'verified', peerId, message: `proved by ${security} that it is ${peerId}` }
}
