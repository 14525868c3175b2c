import { isUnprintable } from '../encodings/utf8.js'
import { refuse } from '../errors.js'
import { HttpPath, Unix } from '../protocols/path.js'
import { Registry } from '../protocols/registry.js'
import { Ech } from '../protocols/tls.js'
import { NumericMemory } from './numbers.js'

class GoUnix extends Unix {
  static readonly takesRest = true

  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(`/${text}`)
  }

  constructor(path: string) {
    super(path)
    if (!path.startsWith('/') || path.endsWith('/') || isUnprintable(path)) {
      refuse('an absolute UTF-8 path without control characters or a trailing "/"', path)
    }
  }

  writeText(): string {
    return this.path.slice(1)
  }
}

class GoHttpPath extends HttpPath {
  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(HttpPath.readText(text.replaceAll('+', ' ')).path)
  }

  writeText(): string {
    return super.writeText().replaceAll('%20', '+')
  }
}

/**
 * go-multiaddr 0.16 (Kubo, Lotus): `unix` takes the rest of the text as a raw absolute path,
 * `memory` is a 64-bit number, and `+` in `http-path` is a space. It does not know `ech`.
 */
export const goRegistry: Registry = Registry.standard.with(GoUnix, GoHttpPath, NumericMemory).without(Ech)
