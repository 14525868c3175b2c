import { once } from 'node:events'
import type { Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import { createWebSocketStream, WebSocket } from 'ws'
import { quote } from '../errors.js'
import { describeGreeting } from './greeting.js'
import { wrongProtocol } from './result.js'

// Twice the largest handshake. It also ends what never reaches our readers, such as pings and empty frames.
const MAX_BYTES = 256 * 1024

const NOT_HTTP = 'HPE_INVALID_CONSTANT'

/** The bytes of a WebSocket to `url`. It runs over `socket` and ends with it, so no redirect is followed. */
export async function openWebSocket(socket: Socket, url: URL, attempt: AbortController): Promise<Duplex> {
  const fail = (message: string): void => attempt.abort(wrongProtocol(message))
  const webSocket = new WebSocket(url, {
    createConnection: () => socket,
    autoPong: false,
    perMessageDeflate: false,
    maxPayload: MAX_BYTES,
  })
  webSocket.on('error', ({ code, rawPacket }: NodeJS.ErrnoException & { rawPacket?: Buffer }) => {
    if (code === NOT_HTTP && rawPacket) fail(describeGreeting(rawPacket, 'a web server'))
  })
  webSocket.on('unexpected-response', (_, { statusCode, headers: { location } }) => {
    const redirect = location ? `, a redirect to ${quote(location)},` : ''
    fail(`a web server answers with HTTP ${statusCode}${redirect} and opens no WebSocket`)
  })
  socket.on('data', () => socket.bytesRead > MAX_BYTES && fail(`sends over ${MAX_BYTES} bytes, and proves nothing`))
  // Made before the wait, since a first message can come with the upgrade.
  const stream = createWebSocketStream(webSocket).on('error', () => {})
  await once(webSocket, 'open', { signal: attempt.signal })
  return stream
}
