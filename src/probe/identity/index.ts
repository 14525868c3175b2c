import type { Duplex } from 'node:stream'
import { wrongProtocol } from '../result.js'
import { select } from './multistream.js'
import { proveByNoise } from './noise.js'
import { Reader } from './reader.js'
import { proveByTls } from './tls.js'

const NOISE = '/noise'
const TLS = '/tls/1.0.0'

/** Runs libp2p's handshake on `stream` until the other side has proved its id, which is before we would show ours. */
export async function provePeer(stream: Duplex, signal: AbortSignal): Promise<{ peerId: string; security: string }> {
  const reader = new Reader(stream)
  const protocol = await select(stream, reader, [NOISE, TLS])
  if (protocol === NOISE) return { peerId: await proveByNoise(stream, reader), security: 'Noise' }
  if (protocol !== TLS) throw wrongProtocol('speaks multistream-select, but accepts neither Noise nor TLS')
  await reader.release()
  return { peerId: await proveByTls(stream, signal), security: 'TLS' }
}
