/** The `size` of a protocol whose values vary in length. */
export const V = -1

/**
 * One component of an address: an instance of a protocol class.
 * Its methods convert only the value. The codecs add the name, the code and the length.
 */
export interface Protocol {
  /** Returns the value as it is written in an address's text. */
  writeText(): string
  /** Returns the value's bytes, without the code and the length. */
  writeBytes(): Uint8Array
  /** Returns the decoded value, if that differs from the text: for example, a path without its escapes. */
  writeValue?(): string
}

/** The static side of a protocol class. Its `read` methods throw if a value is invalid. */
export interface ProtocolClass<T extends Protocol = Protocol> {
  /** The class's prototype, from which TypeScript infers the type of the instances. */
  readonly prototype: T
  /** The protocol's multicodec code. The range 0x300000–0x3fffff is for private use. */
  readonly code: number
  /** The protocol's name in an address's text. */
  readonly prefix: string
  /** The number of bytes in the value: 0, a fixed count, or `V`. */
  readonly size: number
  /** Other names that are read as this protocol. */
  readonly aliases?: readonly string[] | undefined
  /** Whether the value is all the remaining text, slashes included. No component can follow such a value. */
  readonly takesRest?: boolean | undefined
  /** Creates an instance from the value's text. It is the inverse of `writeText`. */
  readText(text: string): Protocol
  /** Creates an instance from the value's bytes. It is the inverse of `writeBytes`. */
  readBytes(bytes: Uint8Array): Protocol
  /** Creates an instance from the decoded value. It is the inverse of `writeValue`. */
  readValue?(value: string): Protocol
}

export function classOf(component: Protocol): ProtocolClass {
  return component?.constructor as unknown as ProtocolClass
}

/** Names a class that was created at run time, so that its instances print with that name. */
export function named<T extends object>(generated: T, name: string): T {
  return Object.defineProperty(generated, 'name', { value: name })
}

/** Whether two classes implement the same protocol, as `Unix` and a dialect's replacement for `Unix` do. */
export function isSameProtocol(a: Pick<ProtocolClass, 'code' | 'prefix'>, b: ProtocolClass): boolean {
  return a.code === b?.code && a.prefix === b.prefix
}

/** Whether `protocol` is `base` or extends it. */
export function inheritsFrom(protocol: ProtocolClass, base: ProtocolClass): boolean {
  return protocol === base || Object.prototype.isPrototypeOf.call(base, protocol)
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
