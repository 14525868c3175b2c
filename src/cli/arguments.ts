import { quote } from '../errors.js'

/** A subcommand. It reports a bad address through `fail`, and throws for a wrong call. */
export type Command = (args: string[]) => Promise<void>

export class UsageError extends Error {}

/** Runs `parseArgs`, whose errors are wrong calls. */
export function usage<T>(parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    throw new UsageError((error as Error).message.split('. To specify')[0])
  }
}

export function choice<T extends string>(
  option: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined
  throw new UsageError(`--${option} takes one of ${choices.join(', ')}, not ${quote(value)}`)
}

export function onlyAddress(positionals: string[]): string {
  if (positionals.length !== 1) throw new UsageError(`expected one address, found ${positionals.length}`)
  return positionals[0] as string
}
