import { maskAddress } from '../check/internal.js'
import { quote } from '../errors.js'

export class UsageError extends Error {}

/** Shows an argument in a message. One in the wrong place may hold a secret. */
export const quoteArgument = (argument: string): string => quote(maskAddress(argument))

/** Runs `parseArgs`, whose errors are wrong calls. */
export function usage<T>(parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    // What follows is advice on "--" that fits few mistakes.
    const [complaint = ''] = (error as Error).message.split('. To specify')
    const masked = complaint.replace(/(?<=').*(?=')/s, maskAddress)
    throw new UsageError(masked.replaceAll('\n', ' '))
  }
}

/** The value of an option that takes one of a few words. */
export function choice<T extends string>(
  option: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  return value === undefined ? undefined : requiredChoice(option, value, choices)
}

export function requiredChoice<T extends string>(option: string, value: string, choices: readonly T[]): T {
  const chosen = choices.find((word) => word === value)
  if (!chosen) throw new UsageError(`--${option} takes one of ${choices.join(', ')}, not ${quoteArgument(value)}`)
  return chosen
}

export function onlyAddress(positionals: string[]): string {
  const [address, ...others] = positionals
  if (address === undefined || others.length > 0) {
    throw new UsageError(`expected one address, found ${positionals.length}`)
  }
  return address
}
