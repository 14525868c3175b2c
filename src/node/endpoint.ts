import { MultiaddrError, quote, refuse } from '../errors.js'
import { transportOf } from '../match/transport.js'
import type { Multiaddr } from '../multiaddr.js'
import { toSocketOptions } from '../net/socket.js'

export interface Endpoint {
  readonly place: { host: string; port: number; family: number } | { path: string }
  readonly isTls: boolean
  readonly servername: string | undefined
}

const SPOKEN: unknown[] = ['tcp', 'tls', 'unix']

// The room in `sockaddr_un`. Node cuts a longer path short without a word.
const MAX_PATH_BYTES = process.platform === 'win32' ? Infinity : process.platform === 'linux' ? 107 : 103

export function endpointOf(address: Multiaddr): Endpoint {
  const transport = transportOf(address)
  if (!SPOKEN.includes(transport)) {
    const name = transport === 'circuit' ? 'p2p-circuit' : transport
    const reason = `cannot speak ${name ?? quote(address.toString())}, only tcp, unix, and tls over either`
    throw new MultiaddrError('unsupported', reason, { protocol: name })
  }
  const options = toSocketOptions(address)
  const place =
    options.transport === 'unix'
      ? { path: socketPath(options.path) }
      : { host: options.host, port: options.port, family: options.family ?? 0 }
  return { place, isTls: transport === 'tls', servername: options.servername }
}

function socketPath(path: string): string {
  // A leading NUL names one of Linux's abstract sockets; a later one would end the path.
  if (path.includes('\0', 1) || /\p{Cs}/u.test(path)) refuse('a UTF-8 socket path without NUL', path, 'unsupported')
  const usable = Number.isNaN(Number(path)) ? path : `./${path}` // Node takes a bare number for a port
  const fits = Buffer.byteLength(usable) <= MAX_PATH_BYTES
  return fits ? usable : refuse(`a socket path of at most ${MAX_PATH_BYTES} bytes`, path, 'too-large')
}
