import { choice, UsageError } from '../arguments.js'

/** The options that choose the output, for `readArguments`. */
export const FORMAT_OPTIONS = { format: { type: 'string' }, json: { type: 'boolean', default: false } } as const

const FORMATS = ['text', 'json', 'github', 'sarif'] as const

/** A value of `--format`. */
export type Format = (typeof FORMATS)[number]

/** The format that `--format` and `--json` ask for. */
export function formatFrom(flags: { format?: string | undefined; json: boolean }): Format {
  const format = choice('format', flags.format, FORMATS) ?? (flags.json ? 'json' : 'text')
  if (flags.json && format !== 'json') throw new UsageError(`--json and --format ${format} ask for different formats`)
  return format
}
