import type { Packed } from './packed.js'

// These work on bytes: a path need not be UTF-8, which is all that `encodeURIComponent` can carry.

/** Expects well-formed escapes. */
export function percentDecode(text: Packed): Packed {
  return text.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
}

/** By default, escapes all but the unreserved characters of RFC 3986. */
export function percentEncode(packed: Packed, escaped = /[^\w.~-]/g): string {
  return packed.replace(escaped, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`)
}
