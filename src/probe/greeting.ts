import { quote } from '../errors.js'

const TLS_ALERT = '\x15\x03'
const MAX_QUOTED_BYTES = 40

/** What the first bytes of an answer show, and how to mend the address if that is plain. */
export function describeGreeting(bytes: Buffer, expected: 'libp2p' | 'a web server'): string {
  const greeting = bytes.toString('latin1', 0, MAX_QUOTED_BYTES)
  if (greeting.startsWith(TLS_ALERT)) return 'a TLS server answers; if it serves WebSockets, the address needs /tls/ws'
  if (expected === 'libp2p' && greeting.startsWith('HTTP/')) {
    return 'a web server answers; if it serves WebSockets, the address needs /ws'
  }
  if (expected === 'a web server' && greeting.startsWith('/multistream/', 1)) {
    return 'libp2p answers over plain TCP; the address should not have /ws'
  }
  return `something other than ${expected} answers: ${quote(greeting.trimEnd())}`
}
