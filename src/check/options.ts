import { defaultRegistry } from '../binding.js'
import { goRegistry } from '../dialects/go.js'
import { jsRegistry } from '../dialects/js.js'
import { rustRegistry } from '../dialects/rust.js'
import { refuse } from '../errors.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { Ip6 } from '../protocols/ip.js'
import { additions, Registry } from '../protocols/registry.js'

/** The implementation that has to read the address: go-multiaddr, the Rust crate, or @multiformats/multiaddr. */
export type Target = 'go' | 'rust' | 'js'

/** What the address is for: to listen on, to announce to peers, to dial as a bootnode, or to filter a network. */
export type Role = 'listen' | 'announce' | 'bootstrap' | 'filter'

/** What is known about how an address is used. Each option makes the check more exact. */
export interface CheckOptions {
  /** The implementation that has to read the address. Its dialect and its transports are then checked. */
  target?: Target | undefined
  /** What the address is for. The rules of that role then apply. */
  role?: Role | undefined
  /** The protocols to accept. With a `target`, this registry's non-standard classes are added to the target's dialect. */
  registry?: Registry | undefined
}

// Go's and Rust's parsers accept "/dns4/a b", and Go's accepts "/ip6/192.0.2.1", but no program can use those.
const STRICT = [Ip6, Dns, Dns4, Dns6, Dnsaddr, Sni]

export const DIALECTS: Record<Target, Registry> = {
  go: goRegistry.with(...STRICT),
  rust: rustRegistry.with(...STRICT),
  js: jsRegistry,
}

export const TARGETS = Object.keys(DIALECTS) as Target[]

export const LANGUAGES: Record<Target, string> = { go: 'Go', rust: 'Rust', js: 'JavaScript' }

export const ROLES: readonly Role[] = ['listen', 'announce', 'bootstrap', 'filter']

/** Checked options, with the registry that reads the address. */
export interface Settings extends CheckOptions {
  registry: Registry
}

export function settingsOf(options: CheckOptions | undefined): Settings {
  const { target, role, registry } = options ?? {}
  if (target !== undefined && !Object.hasOwn(DIALECTS, target)) refuse('go, rust or js', target, 'invalid-input')
  if (role !== undefined && !ROLES.includes(role)) refuse(`one of ${ROLES.join(', ')}`, role, 'invalid-input')
  if (registry !== undefined && !(registry instanceof Registry)) refuse('a Registry', registry, 'invalid-input')
  if (!target) return { role, registry: registry ?? defaultRegistry() }
  const ownProtocols = registry ? additions(registry, Registry.standard) : []
  return { target, role, registry: DIALECTS[target].with(...ownProtocols) }
}
