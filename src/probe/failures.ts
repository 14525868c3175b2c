// Turns the errors of sockets and of TLS into statuses.
import { getSystemErrorMap } from 'node:util'
import { ProbeFailure, wrongProtocol } from './result.js'
import type { Route } from './route.js'
import { hangUpAt, type Stage, StreamEnded } from './stages.js'
import { hasRoute } from './udp.js'

const HUNG_UP: unknown[] = ['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'ERR_STREAM_PREMATURE_CLOSE']
const TLS_ERROR = /^(ERR_(SSL|OSSL|TLS)_|EPROTO$)/

/** The failure that an error of a dial stands for. Any other error is a bug in this package, and is thrown again. */
export async function failureOf(error: unknown, route: Route, stage: Stage): Promise<ProbeFailure> {
  if (error instanceof ProbeFailure) return error
  if (!(error instanceof Error)) throw error
  const { code = '', syscall, reason, message } = error as NodeJS.ErrnoException & { reason?: string }
  // ws gives no code to the error of a write after the other side has closed.
  const isHangUp = error instanceof StreamEnded || HUNG_UP.includes(code) || message.startsWith('WebSocket is not open')
  if (isHangUp) return hangUpAt(stage)
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER' && stage === 'web-tls') {
    return wrongProtocol(
      'something other than TLS answers; if the port has no TLS, the address needs /ws or plain /tcp',
    )
  }
  if (TLS_ERROR.test(code)) return wrongProtocol(`the TLS handshake failed: ${reason ?? message}`)
  if (syscall) return networkFailureOf(error, route)
  throw error
}

async function networkFailureOf(error: NodeJS.ErrnoException, { place, transport }: Route): Promise<ProbeFailure> {
  const { code, errno = 0, message } = error
  if (code === 'ECONNREFUSED') {
    const protocol = transport === 'quic' || transport === 'discv5' ? 'UDP' : 'TCP'
    return new ProbeFailure('unreachable', `refused: nothing listens on ${protocol} port ${place.port}`)
  }
  // A distant router reports the same errors as a missing route on this machine, so ask this machine.
  if (!(await hasRoute(place))) {
    return new ProbeFailure('skipped', `this machine has no route to that IPv${place.family} address`)
  }
  const [, meaning] = getSystemErrorMap().get(errno) ?? []
  return new ProbeFailure('unreachable', meaning ? `${meaning} (${code})` : message)
}
