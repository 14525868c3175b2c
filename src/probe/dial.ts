import type { Socket } from 'node:net'
import type { SecureContext, TLSSocket } from 'node:tls'
import { getSystemErrorMap } from 'node:util'
import { Multiaddr } from '../multiaddr.js'
import { ipComponents } from '../net/host.js'
import { connect } from '../node/connect.js'
import type { Protocol } from '../protocols/contract.js'
import { Tls } from '../protocols/flags.js'
import { Tcp } from '../protocols/port.js'
import { closeWith, type Limits, Silence, withDeadline } from './deadline.js'
import { provePeer } from './identity/index.js'
import { negotiateVersion } from './quic.js'
import { hangsUp, type Outcome, ProbeFailure, wrongProtocol } from './result.js'
import { isSecure, type Route } from './route.js'
import { hasRoute } from './udp.js'
import { checkWebCertificate } from './web-certificate.js'
import { openWebSocket } from './websocket.js'

export interface DialOptions extends Limits {
  readonly tries: number
  readonly secureContext: SecureContext | undefined
}

const HUNG_UP: unknown[] = ['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'ERR_STREAM_PREMATURE_CLOSE']

/** What is at the end of a route. It rejects only when the signal aborts. */
export async function dial(route: Route, options: DialOptions): Promise<Outcome> {
  if (route.place.port === 0) return { status: 'unreachable', message: 'nothing listens on port 0' }
  const start = performance.now()
  const timed = (outcome: Outcome): Outcome => ({ ...outcome, milliseconds: Math.round(performance.now() - start) })
  let isConnected = false
  try {
    const outcome = await withDeadline(options, async (attempt) => {
      if (route.transport === 'quic') return negotiateVersion(route.place, attempt.signal)
      const socket = await open(route, options.secureContext, attempt.signal)
      isConnected = true
      return converse(socket, route, attempt)
    })
    return timed(outcome)
  } catch (error) {
    options.signal.throwIfAborted()
    if (!(error instanceof Silence)) return timed((await verdictOn(error as Error, route)).outcome)
    if (options.tries > 1) return dial(route, { ...options, tries: options.tries - 1 })
    const message = isConnected
      ? `accepts the connection, but finishes no handshake within ${options.timeout / 1000} s`
      : error.message
    const caveat = route.transport === 'quic' ? '; over QUIC silence is no proof, as some servers do not negotiate' : ''
    return timed({ status: 'unreachable', message: message + caveat })
  }
}

/** A socket that closes with `signal`. It is to the route's IP address, so nothing is looked up again. */
async function open(route: Route, secureContext: SecureContext | undefined, signal: AbortSignal): Promise<Socket> {
  const { host, port } = route.place
  const plain = Multiaddr.from([...(ipComponents(host) as Protocol[]), new Tcp(port)])
  const servername = route.transport === 'web' && isSecure(route.url) ? hostnameOf(route.url) : undefined
  // The certificate is judged below: a refusal by Node would not say when it expired.
  const tls = { servername, secureContext, rejectUnauthorized: false }
  const socket = await (servername
    ? connect(plain.encapsulate([new Tls()]), { ...tls, signal })
    : connect(plain, { signal }))
  socket.setNoDelay().on('error', () => {})
  closeWith(signal, () => socket.destroy())
  if (servername) checkWebCertificate(socket as TLSSocket, servername)
  return socket
}

const hostnameOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '')

async function converse(socket: Socket, route: Route, attempt: AbortController): Promise<Outcome> {
  const url = route.transport === 'web' ? route.url : undefined
  if (url?.protocol === 'http:') return { status: 'answers', message: 'accepts the connection' }
  if (url?.protocol === 'https:') return { status: 'answers', message: 'its certificate is valid' }
  const stream = url ? await openWebSocket(socket, url, attempt) : socket
  const { peerId, security } = await provePeer(stream, attempt.signal)
  return { status: 'verified', peerId, message: `proved by ${security} that it is ${peerId}` }
}

async function verdictOn(
  error: NodeJS.ErrnoException & { reason?: string },
  { place, transport }: Route,
): Promise<ProbeFailure> {
  if (error instanceof ProbeFailure) return error
  const { code, errno = 0, syscall, reason, message } = error
  if (HUNG_UP.includes(code) || message.startsWith('WebSocket is not open')) return hangsUp()
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER') return wrongProtocol('something other than TLS answers')
  if (code?.startsWith('ERR_SSL_')) return wrongProtocol(`the TLS handshake failed: ${reason ?? code}`)
  if (!syscall || code === 'EPROTO') return wrongProtocol(`the handshake failed: ${message}`)
  if (code === 'ECONNREFUSED') {
    return new ProbeFailure(
      'unreachable',
      `refused: nothing listens on ${transport === 'quic' ? 'UDP' : 'TCP'} port ${place.port}`,
    )
  }
  // A router on the way gives the same errors as a missing route here does, so ask this machine.
  if (!(await hasRoute(place))) {
    return new ProbeFailure('skipped', `this machine has no route to that IPv${place.family} address`)
  }
  const [, meaning] = getSystemErrorMap().get(errno) ?? []
  return new ProbeFailure('unreachable', meaning ? `${meaning} (${code})` : message)
}
