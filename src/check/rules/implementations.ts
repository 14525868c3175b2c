// How go-libp2p, rust-libp2p and js-libp2p treat an address. test/interop/stacks.test.ts checks this by running them.

import { partNamed, type WrittenComponent } from './parts.js'
import type { Parsed } from './rule.js'
import { HOSTS, PORTS, WEB } from './vocabulary.js'

/** To listen through a relay, a node dials the relay. So such an address follows the rules for dialling. */
export const listensDirectly = ({ role, parts }: Parsed): boolean =>
  role === 'listen' && !partNamed(parts, 'p2p-circuit')

/** Whether the node gives the address to its own transports, to listen on or to dial. */
export const isGivenToTransport = ({ role }: Parsed): boolean => role === 'listen' || role === 'bootstrap'

/** Whether the target ignores this component, which is redundant or misplaced, and works as if it were not there. */
export function isIgnoredByTarget(draft: Parsed, part: WrittenComponent): boolean {
  const { parts, target, role } = draft
  if (!isGivenToTransport(draft)) return false
  const isRepeated = parts.some((other) => other !== part && other.name === part.name)
  const port = partNamed(parts, ...PORTS)
  if (target === 'rust') {
    // Rust's TCP transport reads from the end, skips any peer id, and stops at a host.
    return port?.name === 'tcp' && (part.name === 'p2p' || (HOSTS.includes(part.name) && isRepeated))
  }
  if (target !== 'go') return false
  if (role === 'bootstrap') return isRepeated && (part.name === 'webtransport' || part.name === 'p2p-circuit')
  // Go listens on the first host and port, with the transport that the last component names.
  if (!port || part.start < port.start) return false
  return port.name === 'udp' ? isRepeated : ['tcp', ...WEB].includes(parts.at(-1)?.name ?? '')
}
