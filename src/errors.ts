import { isBytes } from './encodings/packed.js'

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

/** The one error that this package throws. Its message is under 400 characters and safe to print. */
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

/** Escapes what a terminal would act on or hide: controls, format characters, lone surrogates. */
export function printable(text: string): string {
  return text.replace(/(?! )[\p{C}\p{Z}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)
}

/** Under 400 characters and safe to print. The cut may split a surrogate pair, hence the second pass. */
export function safeMessage(message: string): string {
  return printable(shorten(printable(message), 390))
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** Shows a piece of input in a message. */
export function quote(found: unknown): string {
  if (typeof found === 'string') return `"${shorten(found, 100)}"`
  if (isBytes(found)) return `${found.length} bytes`
  return Object(found) === found ? typeof found : String(found)
}

/** Throws "expected this, found that". */
export function refuse(expected: string, found: unknown, code: MultiaddrErrorCode = 'invalid-value'): never {
  throw new MultiaddrError(code, `expected ${expected}, found ${quote(found)}`)
}

/** Turns whatever was thrown while reading a component into an error that says where. */
export function locate(cause: unknown, offset?: number, protocol?: string): MultiaddrError {
  const reason = cause instanceof Error ? cause.message : quote(cause)
  const message = protocol ? `${protocol}: ${reason}` : reason
  return new MultiaddrError(cause instanceof MultiaddrError ? cause.code : 'invalid-value', message, {
    offset,
    protocol,
    cause,
  })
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
