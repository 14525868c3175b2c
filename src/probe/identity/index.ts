import type { Duplex } from 'node:stream'
import { Reader } from '../reader.js'
import { wrongProtocol } from '../result.js'
import type { Libp2pStage } from '../stages.js'
import { select } from './multistream.js'
import { proveByNoise } from './noise.js'
import { proveByTls } from './tls.js'

const NOISE = '/noise'
const TLS = '/tls/1.0.0'

/** Runs libp2p's handshake on `stream` until the peer has proved its id. That happens before we would show our own. */
export async function provePeer(
  stream: Duplex,
  signal: AbortSignal,
  onStage: (stage: Libp2pStage) => void,
): Promise<{ peerId: string; security: string }> {
  const reader = new Reader(stream)
  const protocol = await select(stream, reader, [NOISE, TLS], () => onStage('multistream-select'))
  if (!protocol) throw wrongProtocol('speaks multistream-select, but accepts neither Noise nor TLS')
  const security = protocol === NOISE ? 'Noise' : 'TLS'
  onStage(security)
  if (protocol === NOISE) return { peerId: await proveByNoise(stream, reader), security }
  await reader.release()
  return { peerId: await proveByTls(stream, signal), security }
}
