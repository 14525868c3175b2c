import { checkConfig } from './kit.ts'

export const GOOD = '/ip4/192.0.2.1/tcp/1'
export const BAD = '/ip4/192.0.2.1/tpc/1'

/** The ways to save a text, as bytes. */
export const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
}

/** Each finding in a file as `line severity rule`. */
export function found(source, options = {}) {
  return checkConfig(source, options).findings.map(({ line, severity, rule }) => `${line} ${severity} ${rule}`)
}
