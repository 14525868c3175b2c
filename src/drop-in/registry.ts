import { inheritsFrom } from '../protocols/contract.js'
import type { Leniency, Registry } from '../protocols/registry.js'
import { type CoreClass, extend } from './address.js'
import { variants, version13Classes } from './classes.js'
import { version13Codec } from './codecs.js'
import { readAnyBytes } from './read-bytes.js'
import { standInAt } from './stand-ins.js'
import { wrapWithoutRoundTrip } from './variant.js'

let subclass: CoreClass | undefined

const leniency: Leniency = {
  parseBytes: readAnyBytes,
  standInAt,
  codecOf: version13Codec,
  wrap: (protocol) =>
    variants.some((variant) => inheritsFrom(protocol, variant)) ? wrapWithoutRoundTrip(protocol) : undefined,
  subclassOf<T>(base: T): T {
    subclass ??= extend(base as CoreClass)
    return subclass as T
  },
}

/** The drop-in's default registry. It reads what @multiformats/multiaddr 13 reads, and writes the same bytes. */
export const version13Registry: Registry = version13Classes.withLeniency(leniency)
