import { maskAddress } from '../../check/internal.js'
import type { Multiaddr } from '../../multiaddr.js'
import type { ProbeEndpoint, ProbeResult } from '../../probe/result.js'

/** A result as it may be printed. */
export interface MaskedResult extends Omit<ProbeResult, 'endpoints'> {
  address: string
  endpoints: (Omit<ProbeEndpoint, 'address'> & { address: string })[]
}

/**
 * What `shown` hides of `address` is masked wherever the result repeats it: in an endpoint, where it may be escaped, or
 * in a message, which may quote a name, or a path that the server sent back.
 */
export function masked(result: ProbeResult, address: Multiaddr, shown: string): MaskedResult {
  const secrets = hiddenWordsOf(address, shown)
  const isSecret = (word: string): boolean => secrets.some((secret) => isLike(word, secret))
  const mask = (output: string): string =>
    output.replace(/[^/\s"]+/g, (piece) => (wordsOf(piece).some(isSecret) ? '*'.repeat(piece.length) : piece))
  return {
    ...result,
    address: shown,
    message: mask(result.message),
    endpoints: result.endpoints.map((endpoint) => ({
      ...endpoint,
      address: mask(maskAddress(`${endpoint.address}`)),
      message: mask(endpoint.message),
    })),
  }
}

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/%[\da-f]{2}|[^a-z\d]/)
    .filter(Boolean)

function hiddenWordsOf(address: Multiaddr, shown: string): string[] {
  if (!/[*…]/.test(shown)) return []
  const visible = new Set(wordsOf(shown))
  return wordsOf(`${address}`).filter((word) => !visible.has(word))
}

const MIN_PART_LENGTH = 6

/** A quote may be cut short. */
function isLike(word: string, secret: string): boolean {
  const [shorter, longer] = word.length < secret.length ? [word, secret] : [secret, word]
  return shorter.length < MIN_PART_LENGTH ? shorter === longer : longer.includes(shorter)
}
