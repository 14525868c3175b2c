import { refuse } from '../errors.js'
import { ParityWs, ParityWss } from '../protocols/parity.js'
import { Unix } from '../protocols/path.js'
import { Registry } from '../protocols/registry.js'
import { isSegment } from '../protocols/string.js'
import { Ech } from '../protocols/tls.js'
import { NumericMemory } from './numbers.js'

class RustUnix extends Unix {
  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(text)
  }

  constructor(path: string) {
    super(path)
    if (!isSegment(path)) refuse('a UTF-8 path without "/" or control characters', path)
  }

  writeText(): string {
    return this.path
  }
}

/**
 * The Rust crate multiaddr 0.18 (Substrate, Lighthouse): `unix` is one raw segment, `memory` is a
 * 64-bit number, and `x-parity-ws` and `x-parity-wss` carry a path. It does not know `ech`.
 */
export const rustRegistry: Registry = Registry.standard.with(RustUnix, NumericMemory, ParityWs, ParityWss).without(Ech)
