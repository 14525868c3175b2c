import { BRAND, type Multiaddr } from '../multiaddr.js'

/**
 * Whether `value` is an address from any copy of this package or of @multiformats/multiaddr.
 * One from the latter has only that package's methods until it goes through `multiaddr()`.
 */
export function isMultiaddr(value: unknown): value is Multiaddr {
  return Boolean((value as Record<symbol, unknown> | undefined)?.[BRAND])
}
