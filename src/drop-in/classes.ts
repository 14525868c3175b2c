import { inheritsFrom, type ProtocolClass } from '../protocols/contract.js'
import { PlaintextV2 } from '../protocols/flags.js'
import { Registry } from '../protocols/registry.js'
import { Ech } from '../protocols/tls.js'
import { hashProtocols } from './hashes.js'
import { hostProtocols } from './hosts.js'
import { nameProtocols } from './names.js'
import { pathProtocols } from './paths.js'

/** The classes that replace standard ones, because version 13 reads or writes their values differently. */
export const variants: ProtocolClass[] = [...nameProtocols, ...pathProtocols, ...hashProtocols, ...hostProtocols]

/** Only the protocols that version 13 has. Any other in a peer store would prevent a move back to version 13. */
export const version13Classes: Registry = Registry.standard.with(...variants).without(PlaintextV2, Ech)

/** Whether this is one of the drop-in's own classes, or a subclass of one, and not a protocol that a user added. */
export function isBuiltIn(protocol: ProtocolClass): boolean {
  const builtIn = version13Classes.get(protocol.code)
  return builtIn !== undefined && inheritsFrom(protocol, builtIn)
}
