import { maskAddress } from '../../check/internal.js'
import type { NodeRecord } from '../../enr/record.js'
import { Multiaddr } from '../../multiaddr.js'
import type { ProbeEndpoint, ProbeResult } from '../../probe/result.js'

/** A result as it may be printed. */
export interface MaskedResult extends Omit<ProbeResult, 'endpoints'> {
  address: string
  endpoints: (Omit<ProbeEndpoint, 'address'> & { address: string })[]
}

/**
 * Masks the secrets of `address`, which are the parts that `shown` hides, wherever the result repeats them. An endpoint
 * may have them in escaped form, and a message may quote a name, or a path that the server sent back.
 */
export function masked(result: ProbeResult, address: Multiaddr | NodeRecord, shown: string): MaskedResult {
  const secrets = address instanceof Multiaddr ? hiddenWordsOf(address, shown) : []
  const isSecret = (word: string): boolean => secrets.some((secret) => isLike(word, secret))
  const mask = (output: string): string =>
    output.replace(/[^/\s"]+/g, (piece) => (wordsOf(piece).some(isSecret) ? '*'.repeat(piece.length) : piece))
  return {
    ...result,
    address: shown,
    message: mask(result.message),
    warnings: result.warnings.map((warning) => ({ ...warning, message: mask(warning.message) })),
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

/** A message may quote only the start of a secret. */
function isLike(word: string, secret: string): boolean {
  const [shorter, longer] = word.length < secret.length ? [word, secret] : [secret, word]
  return shorter.length < MIN_PART_LENGTH ? shorter === longer : longer.includes(shorter)
}
