import { refuse } from '../errors.js'
import { Unix } from '../protocols/path.js'

/**
 * `/unix/run%2Fa.sock`, as the first draft of the `/unix` specification defines it. Pass this class to `Registry.with`.
 * Paths are absolute. The text omits the leading `/`, unless the path is `/` or starts with `//`.
 *
 * @example
 * ```js
 * import { Multiaddr, Registry, Unix } from 'multiaddr-kit'
 * import { RootedUnix } from 'multiaddr-kit/dialects'
 *
 * const draft = Registry.standard.with(RootedUnix)
 * Multiaddr.from('/unix/run%2Fa.sock', draft).first(Unix).path // → '/run/a.sock'
 * ```
 */
export class RootedUnix extends Unix {
  static readText<T>(this: new (path: string) => T, text: string): T {
    return new this(Unix.readText(text).path.replace(/^\/?/, '/'))
  }

  /** Takes the decoded path, which must be absolute. */
  constructor(path: string) {
    super(path)
    if (!path.startsWith('/')) refuse('an absolute path', path)
  }

  writeText(): string {
    return super.writeText().replace(/^%2F(?!$|%2F)/, '')
  }
}
