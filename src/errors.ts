/** Why something was refused. `docs/api.md` says when each one occurs. */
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

// Users of @multiformats/multiaddr tell errors apart by these names.
const NAMES: { [code in MultiaddrErrorCode]?: string } = {
  'unknown-protocol': 'UnknownProtocolError',
  'invalid-value': 'ValidationError',
  'not-found': 'InvalidParametersError',
}

/**
 * The one error that this package throws. Its message is under 400 characters and safe to print.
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
  /** The kind of fault. */
  declare readonly code: MultiaddrErrorCode
  /** Where the fault is: the start of its segment in text, or of its component in bytes. */
  declare readonly offset: number | undefined
  /** The name of the protocol at fault. */
  declare readonly protocol: string | undefined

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
 * A refusal that has not been thrown yet. The core returns these, because building an error's stack costs more than
 * reading an address: `tryFrom` then builds no error, and everything else builds one.
 */
export class Fault {
  constructor(
    readonly code: MultiaddrErrorCode,
    readonly reason: string,
    readonly details: { offset?: number | undefined; protocol?: string | undefined; cause?: unknown } = {},
  ) {}

  /** The same fault, with its place in an address. */
  at(offset: number | undefined, protocol?: string): Fault {
    return new Fault(this.code, this.reason, { ...this.details, offset, protocol })
  }

  toError(): MultiaddrError {
    const { protocol } = this.details
    return new MultiaddrError(this.code, protocol ? `${protocol}: ${this.reason}` : this.reason, this.details)
  }
}

/** The fault "expected this, found that". */
export function expected(what: string, found: unknown, code: MultiaddrErrorCode = 'invalid-value'): Fault {
  return new Fault(code, `expected ${what}, found ${quote(found)}`)
}

/** Throws "expected this, found that". */
export function refuse(what: string, found: unknown, code?: MultiaddrErrorCode): never {
  throw expected(what, found, code).toError()
}

export function orThrow<T>(result: T | Fault): T {
  if (result instanceof Fault) throw result.toError()
  return result
}

/** The result of a user's code, or whatever it throws as a fault. */
export function orFault<T>(action: () => T | Fault): T | Fault {
  try {
    return action()
  } catch (cause) {
    const code = cause instanceof MultiaddrError ? cause.code : 'invalid-value'
    return new Fault(code, cause instanceof Error ? cause.message : quote(cause), { cause })
  }
}

/** The result of `action`, or undefined where it throws `MultiaddrError`. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (error instanceof MultiaddrError) return undefined
    throw error
  }
}

/** Escapes what a terminal would act on or hide: controls, format characters, lone surrogates. */
export function printable(text: string): string {
  const isPlainAscii = !/[^ -~]/.test(text)
  if (isPlainAscii) return text
  return text.replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)
}

/** Under 400 characters and safe to print. */
export function safeMessage(message: string): string {
  const safe = printable(message)
  // The cut may split a surrogate pair, hence the second pass.
  return safe.length > 390 ? printable(shorten(safe, 390)) : safe
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** Shows a piece of input in a message. */
export function quote(found: unknown): string {
  if (typeof found === 'string') return `"${shorten(found, 100)}"`
  if (found instanceof Uint8Array) return `${found.length} bytes`
  const isPrimitive = Object(found) !== found
  return isPrimitive ? String(found) : typeof found
}
