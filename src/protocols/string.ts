import { type Packed, pack, unpack } from '../encodings/packed.js'
import { decodeUtf8, encodeUtf8, isControl, isUnprintable, utf8At } from '../encodings/utf8.js'
import { expected, type Fault, refuse } from '../errors.js'
import { type Protocol, V } from './contract.js'
import { instanceWith, KIND, type Kind, kindOf, packText } from './kind.js'

const SPACE = 32
const SLASH = 47

/** Whether `text` is allowed between two slashes of an address. */
export function isSegment(text: unknown): boolean {
  return typeof text === 'string' && text !== '' && !text.includes('/') && !isUnprintable(text)
}

/** Whether this is visible ASCII without a slash. Such text is always valid, and needs no UTF-8 conversion. */
function isPlain(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char > 0x7f || char === SPACE || char === SLASH || isControl(char)) return false
  }
  return end > start
}

export function stringKind({ allowsSpaces }: { allowsSpaces: boolean }): Kind {
  function checkText(text: string): Fault | undefined {
    if (!isSegment(text)) return expected('UTF-8 text without "/" or control characters', text)
    if (!allowsSpaces && text.includes(' ')) return expected('a host name without spaces', text)
    return undefined
  }
  return {
    size: V,
    parse(text, start, end) {
      const value = text.slice(start, end)
      if (isPlain(text, start, end)) return value
      return checkText(value) ?? (encodeUtf8(value) as Packed)
    },
    isCanonical: () => true,
    check: (packed, start, end) => (isPlain(packed, start, end) ? undefined : checkText(utf8At(packed, start, end))),
    print: utf8At,
    instantiate: (protocol, packed, start, end) => instanceWith(protocol, { value: utf8At(packed, start, end) }),
  }
}

/** The UTF-8 of `text`. The characters U+DC80–U+DCFF represent bytes that are not valid UTF-8. */
export function bytesOfString(text: string): Uint8Array<ArrayBuffer> {
  return unpack(encodeUtf8(text) ?? refuse('UTF-8 text', text))
}

/**
 * A base class for UTF-8 text without `/` or control characters. A subclass adds `code` and `prefix`.
 *
 * @example
 * ```js
 * import { Multiaddr, Registry, StringProtocol } from 'multiaddr-kit'
 *
 * class Service extends StringProtocol {
 *   static code = 0x300001
 *   static prefix = 'service'
 * }
 * Multiaddr.from('/tcp/4000/service/api', Registry.standard.with(Service)).last(Service).value // → 'api'
 * ```
 */
export abstract class StringProtocol implements Protocol {
  static readonly size: number = V
  /** @internal */
  static readonly [KIND] = stringKind({ allowsSpaces: true })

  static readText<T>(this: new (value: string) => T, text: string): T {
    return new this(text)
  }

  static readBytes<T>(this: new (value: string) => T, bytes: Uint8Array): T {
    return new this(decodeUtf8(pack(bytes)))
  }

  /** The text of the value. */
  readonly value: string

  /** Takes the text, which must not be empty. */
  constructor(value: string) {
    packText(kindOf(this), value)
    this.value = value
  }

  writeText(): string {
    return this.value
  }

  writeBytes(): Uint8Array {
    return bytesOfString(this.value)
  }
}
