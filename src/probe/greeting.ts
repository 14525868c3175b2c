import { quote } from '../errors.js'

const TLS_ALERT = '\x15\x03'
const MAX_QUOTED_BYTES = 40

// What nginx, Go and Apache answer to plain text on a TLS port.
const WANTS_TLS = /HTTPS (port|server)|SSL-enabled/

export const NEEDS_WSS = 'a TLS server answers; if it serves WebSockets, the address needs /wss (or /tls/ws)'

/** Whether an HTTP response says that the port takes only TLS. */
export const asksForTls = (response: Buffer): boolean => WANTS_TLS.test(response.toString('latin1'))

/** Says what the first bytes of an unexpected answer show, and how to fix the address if that is clear. */
export function describeGreeting(bytes: Buffer, expected: 'libp2p' | 'a web server'): string {
  const greeting = bytes.toString('latin1', 0, MAX_QUOTED_BYTES)
  if (greeting.startsWith(TLS_ALERT)) return NEEDS_WSS
  if (expected === 'libp2p' && greeting.startsWith('HTTP/')) {
    if (asksForTls(bytes)) return NEEDS_WSS
    // To bytes that are not HTTP, nginx gives the same plain-text answer on a TLS port as on any other.
    return 'a web server answers; for WebSockets, the address needs /wss if the port uses TLS, and otherwise /ws'
  }
  if (expected === 'a web server' && greeting.startsWith('/multistream/', 1)) {
    return 'libp2p answers over plain TCP; the address should not have /ws'
  }
  return `something other than ${expected} answers: ${quote(greeting.trimEnd())}`
}
