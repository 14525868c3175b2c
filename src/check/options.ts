import { defaultRegistry } from '../binding.js'
import { goRegistry } from '../dialects/go.js'
import { jsRegistry } from '../dialects/js.js'
import { rustRegistry } from '../dialects/rust.js'
import { refuse } from '../errors.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from '../protocols/dns.js'
import { Ip6 } from '../protocols/ip.js'
import { additions, Registry } from '../protocols/registry.js'

/** An implementation that has to read the address. */
export type Target = 'go' | 'rust' | 'js'

/** What the address is for. */
export type Role = 'listen' | 'announce' | 'bootstrap' | 'filter'

/** What is known about an address's use. Each option makes the check sharper. */
export interface CheckOptions {
  target?: Target | undefined
  role?: Role | undefined
  /** The protocols to know. With a target, its own classes are added to that target's dialect. */
  registry?: Registry | undefined
}

// Go's and Rust's parsers take "/dns4/a b", and Go's "/ip6/192.0.2.1", but nothing can use them.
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
