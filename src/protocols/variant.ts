import { unpack } from '../encodings/packed.js'
import { named, type Protocol, type ProtocolClass } from './contract.js'
import { KIND, type Kind, packText } from './kind.js'

/**
 * A subclass of a built-in class that reads values with another `Kind`.
 * The subclass's own methods use that `Kind` too, so a further subclass inherits the same behaviour.
 */
export function variantOf(base: ProtocolClass, name: string, kind: Kind): ProtocolClass {
  const Base = base as ProtocolClass & (new () => Protocol)

  class Variant extends Base {
    static readonly [KIND] = kind

    static override readText(text: string): Protocol {
      // biome-ignore lint/complexity/noThisInStatic: `super` passes `this` on, so a subclass gets its own instances
      return super.readBytes(unpack(packText(kind, String(text))))
    }
  }
  return named(Variant, name)
}
