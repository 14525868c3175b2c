import { PlaintextV2 } from '../protocols/flags.js'
import { type Leniency, Registry } from '../protocols/registry.js'
import { Ech } from '../protocols/tls.js'
import { type CoreClass, extend } from './address.js'
import { hashProtocols } from './hashes.js'
import { hostProtocols } from './hosts.js'
import { nameProtocols } from './names.js'
import { pathProtocols } from './paths.js'
import { readAnyBytes } from './read-bytes.js'
import { standInAt } from './stand-ins.js'

let subclass: CoreClass | undefined

const leniency: Leniency = {
  parseBytes: readAnyBytes,
  standInAt,
  subclassOf<T>(base: T): T {
    subclass ??= extend(base as CoreClass)
    return subclass as T
  },
}

// It lacks the protocols that version 13 lacks, since one such address in a peer store would stop a move back.
const protocols = Registry.standard
  .with(...nameProtocols, ...pathProtocols, ...hashProtocols, ...hostProtocols)
  .without(PlaintextV2, Ech)

/** The drop-in's default: it reads what @multiformats/multiaddr 13 reads, and writes the same bytes. */
export const version13Registry: Registry = protocols.withLeniency(leniency)
