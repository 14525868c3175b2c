// Servers that a probe may meet in place of a node. A behaviour is a function of the connection's stream.
import { once } from 'node:events'
import { TLSSocket } from 'node:tls'
import { noisePayload, noiseResponder } from './identities.js'

export const message = (text) => Buffer.from(`${String.fromCharCode(text.length + 1)}${text}\n`)

export const HEADER = message('/multistream/1.0.0')

/** Never settles if the stream ends first. */
async function read(stream, length) {
  let bytes = Buffer.alloc(0)
  while (bytes.length < length) {
    // Bytes that stay in the stream would fire 'readable' again at once, and the loop would block all I/O.
    const chunk = stream.read(Math.min(length - bytes.length, stream.readableLength || 1))
    if (chunk) bytes = Buffer.concat([bytes, chunk])
    else await new Promise((resolve) => stream.once('readable', resolve))
  }
  return bytes
}

/** Speaks multistream-select, and goes on with the behaviour for the first proposal that has one. */
export const selecting = (behaviours) => async (stream) => {
  stream.write(HEADER)
  await read(stream, HEADER.length)
  while (true) {
    const [length] = await read(stream, 1)
    const protocol = `${await read(stream, length)}`.trimEnd()
    stream.write(message(behaviours[protocol] ? protocol : 'na'))
    if (behaviours[protocol]) return behaviours[protocol](stream)
  }
}

/** Accepts Noise, and leaves the answer to its first message to `answer`. */
export const afterNoiseStarts = (answer) =>
  selecting({
    async '/noise'(stream) {
      const first = await read(stream, 34)
      return answer(stream.resume(), first)
    },
  })

/** Answers with a well-encrypted payload, which `payloadOf` makes from the static key. */
export function noiseWith(payloadOf) {
  const respond = noiseResponder(payloadOf)
  return afterNoiseStarts((stream, first) => stream.write(respond(first)))
}

export const noiseAs = (identity) => noiseWith((staticKey) => noisePayload(identity, staticKey))

export const tlsWith = (options) =>
  selecting({
    '/tls/1.0.0': (stream) => new TLSSocket(stream, { ...options, isServer: true }).on('error', () => {}).resume(),
  })

/** Writes `chunk` for as long as it is taken. */
export const flooding = (chunk) => async (stream) => {
  stream.resume()
  while (stream.writable) {
    const isWritten = await new Promise((resolve) => stream.write(chunk, (error) => resolve(!error)))
    if (!isWritten) return
    await new Promise(setImmediate)
  }
}

/** A QUIC server's answer to a version that it lacks: the connection ids change places. */
export function versionNegotiation(request, versions = ['00000001']) {
  const sourceAt = 6 + request[5]
  const source = request.subarray(sourceAt, sourceAt + 1 + request[sourceAt])
  const destination = request.subarray(5, sourceAt)
  return Buffer.concat([Buffer.of(0x80, 0, 0, 0, 0), source, destination, Buffer.from(versions.join(''), 'hex')])
}

/** Gives the port. */
export async function listening(server, host = '127.0.0.1') {
  await once(server.listen(0, host), 'listening')
  return server.address().port
}
