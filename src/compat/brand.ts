import { BRAND, type Multiaddr } from '../multiaddr.js'

/**
 * Checks whether `value` is an address from any copy of this package or of `@multiformats/multiaddr`.
 * An address from the other package has only that package's methods until you pass it to `multiaddr()`.
 *
 * @example
 * ```js
 * import { isMultiaddr, multiaddr } from 'multiaddr-kit'
 *
 * isMultiaddr(multiaddr('/tcp/80')) // → true
 * isMultiaddr('/tcp/80') // → false
 * ```
 */
export function isMultiaddr(value: unknown): value is Multiaddr {
  return Boolean((value as Record<symbol, unknown> | undefined)?.[BRAND])
}
