import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import { createWebSocketStream, WebSocket } from 'ws'
import { quote } from '../errors.js'
import { asksForTls, describeGreeting, NEEDS_WSS } from './greeting.js'
import { ProbeFailure, wrongProtocol } from './result.js'

// Twice the largest handshake. The limit also covers bytes that never reach our readers, such as pings and empty frames.
const MAX_BYTES = 256 * 1024

const NOT_HTTP = 'HPE_INVALID_CONSTANT'
const GATEWAY_ERRORS = [502, 503, 504]
// A proxy turns a node's hang-up into 502, and reports a rate limit of its own as 429 or 503.
const MAYBE_RATE_LIMITS = [429, 502, 503]

/**
 * The byte stream of a WebSocket to `url`. It runs over `socket`, so no redirect is followed. If the server breaks the
 * protocol, the attempt is aborted with the reason.
 */
export async function openWebSocket(socket: Socket, url: URL, attempt: AbortController): Promise<Duplex> {
  const webSocket = new WebSocket(url, {
    createConnection: () => socket,
    autoPong: false,
    perMessageDeflate: false,
    maxPayload: MAX_BYTES,
  })
  let firstChunk: Buffer | undefined
  socket.on('data', (chunk) => {
    firstChunk ??= chunk
    if (socket.bytesRead > MAX_BYTES) attempt.abort(wrongProtocol(`sends over ${MAX_BYTES} bytes, but no peer id`))
  })
  webSocket.on('error', (error) => attempt.abort(explained(error)))
  webSocket.on('unexpected-response', (_, response) => attempt.abort(failureOfResponse(response, firstChunk)))
  // The stream is made before the wait, because the first message can arrive together with the upgrade.
  const stream = createWebSocketStream(webSocket).on('error', () => {})
  await once(webSocket, 'open', { signal: attempt.signal })
  return stream
}

/** The errors of the HTTP parser and of ws blame the server. An error of the socket is returned unchanged. */
function explained(error: NodeJS.ErrnoException & { rawPacket?: Buffer }): Error {
  const { code, rawPacket, message } = error
  if (code === NOT_HTTP && rawPacket) return wrongProtocol(describeGreeting(rawPacket, 'a web server'))
  const isProtocolError = code === undefined || /^(HPE|WS_ERR)_/.test(code)
  return isProtocolError ? wrongProtocol(`the WebSocket handshake failed: ${message}`) : error
}

function failureOfResponse({ statusCode = 0, headers }: IncomingMessage, firstChunk: Buffer | undefined): ProbeFailure {
  const details = { mayBeRateLimit: MAYBE_RATE_LIMITS.includes(statusCode) }
  if (GATEWAY_ERRORS.includes(statusCode)) {
    const message = `a proxy answers with HTTP ${statusCode}, but the node behind it does not answer`
    return new ProbeFailure('unreachable', message, details)
  }
  if (statusCode === 400 && firstChunk && asksForTls(firstChunk)) return wrongProtocol(NEEDS_WSS)
  const redirect = headers.location ? `, a redirect to ${quote(headers.location)},` : ''
  const message = `a web server answers with HTTP ${statusCode}${redirect} and opens no WebSocket`
  return new ProbeFailure('wrong-protocol', message, details)
}
