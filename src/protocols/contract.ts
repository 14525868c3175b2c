/** The `size` of a protocol whose values vary in length. */
export const V = -1

/** One component of an address: an instance of a protocol class. Its methods see the value alone. */
export interface Protocol {
  /** The value as it stands in an address's text. */
  writeText(): string
  /** The value's bytes, without code or length. */
  writeBytes(): Uint8Array
  /** The decoded value, where that is not its text: a path without its escapes. */
  writeValue?(): string
}

/** The static side of a protocol. Its readers throw on a value that they refuse. */
export interface ProtocolClass<T extends Protocol = Protocol> {
  readonly prototype: T
  /** Its multicodec code. The range 0x300000–0x3fffff is for private use. */
  readonly code: number
  /** Its name in text. */
  readonly prefix: string
  /** Bytes in the value: 0, a fixed count, or `V`. */
  readonly size: number
  /** Other names that are read as this protocol. */
  readonly aliases?: readonly string[] | undefined
  /** Whether the value is all the remaining text, slashes included, so that nothing can follow it. */
  readonly takesRest?: boolean | undefined
  readText(text: string): Protocol
  readBytes(bytes: Uint8Array): Protocol
  /** The inverse of `writeValue`. */
  readValue?(value: string): Protocol
}

export function classOf(component: Protocol): ProtocolClass {
  return component?.constructor as unknown as ProtocolClass
}

/** Whether two classes stand for one protocol, as `Unix` and a dialect's replacement for it do. */
export function isSameProtocol(a: Pick<ProtocolClass, 'code' | 'prefix'>, b: ProtocolClass): boolean {
  return a.code === b?.code && a.prefix === b.prefix
}

export function isInstance<T extends Protocol>(component: Protocol, protocol: ProtocolClass<T>): component is T {
  return isSameProtocol(classOf(component), protocol)
}

export function decodedValue(component: Protocol): string {
  return component.writeValue?.() ?? component.writeText()
}

/** The inverse of `decodedValue`. */
export function fromDecodedValue(protocol: ProtocolClass, value: string): Protocol {
  return protocol.readValue?.(value) ?? protocol.readText(value)
}
