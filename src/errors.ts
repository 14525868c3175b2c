/** The cause of a `MultiaddrError`. The API guide, `docs/api.md`, says when each code occurs. */
export type MultiaddrErrorCode =
  | 'invalid-input'
  | 'unknown-protocol'
  | 'missing-value'
  | 'invalid-value'
  | 'truncated'
  | 'invalid-varint'
  | 'too-large'
  | 'not-found'
  | 'invalid-protocol'
  | 'unsupported'
  | 'dns-failed'

// Programs written for @multiformats/multiaddr distinguish errors by these names.
const NAMES: { [code in MultiaddrErrorCode]?: string } = {
  'unknown-protocol': 'UnknownProtocolError',
  'invalid-value': 'ValidationError',
  'not-found': 'InvalidParametersError',
}

/**
 * The error that this package throws for invalid input. Its message is shorter than 400 characters and safe to print.
 *
 * @example
 * ```js
 * import { multiaddr } from 'multiaddr-kit'
 *
 * try {
 *   multiaddr('/ip4/192.0.2.1/tpc/4001')
 * } catch ({ code, offset }) {
 *   `${code} at ${offset}` // → 'unknown-protocol at 15'
 * }
 * ```
 */
export class MultiaddrError extends Error {
  /** The cause of the error. Test this instead of the message, whose wording can change. */
  declare readonly code: MultiaddrErrorCode
  /** The position of the error: the start of the invalid segment in text, or of the invalid component in bytes. */
  declare readonly offset: number | undefined
  /** The name of the protocol whose value is invalid. */
  declare readonly protocol: string | undefined

  /** Creates an error. Control characters in `message` are escaped, and a long message is shortened. */
  constructor(
    code: MultiaddrErrorCode,
    message: string,
    details: { offset?: number | undefined; protocol?: string | undefined; cause?: unknown } = {},
  ) {
    super(safeMessage(message), details)
    this.name = NAMES[code] ?? 'InvalidMultiaddrError'
    this.code = code
    this.offset = details.offset
    this.protocol = details.protocol
  }
}

/**
 * An error that has not been thrown yet. The parsers return these, because capturing a stack trace is slower than
 * parsing an address. So `tryFrom` creates no `Error`, and every other function creates at most one.
 */
export class Fault {
  constructor(
    readonly code: MultiaddrErrorCode,
    readonly reason: string,
    readonly details: { offset?: number | undefined; protocol?: string | undefined; cause?: unknown } = {},
  ) {}

  /** The same fault, with its position in an address. */
  at(offset: number | undefined, protocol?: string): Fault {
    return new Fault(this.code, this.reason, { ...this.details, offset, protocol })
  }

  toError(): MultiaddrError {
    const { protocol } = this.details
    return new MultiaddrError(this.code, protocol ? `${protocol}: ${this.reason}` : this.reason, this.details)
  }
}

/** A fault with the message "expected …, found …". */
export function expected(what: string, found: unknown, code: MultiaddrErrorCode = 'invalid-value'): Fault {
  return new Fault(code, `expected ${what}, found ${quote(found)}`)
}

/** Throws an error with the message "expected …, found …". */
export function refuse(what: string, found: unknown, code?: MultiaddrErrorCode): never {
  throw expected(what, found, code).toError()
}

export function orThrow<T>(result: T | Fault): T {
  if (result instanceof Fault) throw result.toError()
  return result
}

/** Runs a user's code, and converts anything that it throws to a fault. */
export function orFault<T>(action: () => T | Fault): T | Fault {
  try {
    return action()
  } catch (cause) {
    const code = cause instanceof MultiaddrError ? cause.code : 'invalid-value'
    return new Fault(code, cause instanceof Error ? cause.message : quote(cause), { cause })
  }
}

/** The result of `action`, or undefined if it throws `MultiaddrError`. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (error instanceof MultiaddrError) return undefined
    throw error
  }
}

/** Escapes the characters that a terminal would interpret or hide: controls, format characters and lone surrogates. */
export function printable(text: string): string {
  const isPlainAscii = !/[^ -~]/.test(text)
  if (isPlainAscii) return text
  return text.replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)
}

/** Escapes a message, and shortens it to under 400 characters. */
export function safeMessage(message: string): string {
  const safe = printable(message)
  // Shortening may split a surrogate pair, so escape again.
  return safe.length > 390 ? printable(shorten(safe, 390)) : safe
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** Describes a piece of input for a message. */
export function quote(found: unknown): string {
  if (typeof found === 'string') return `"${shorten(found, 100)}"`
  if (found instanceof Uint8Array) return `${found.length} bytes`
  const isPrimitive = Object(found) !== found
  return isPrimitive ? String(found) : typeof found
}
