import { type ParseArgsConfig, parseArgs } from 'node:util'
import { isOneEditApart, maskAddress } from '../check/internal.js'
import { quote } from '../errors.js'
import { commandsWithOption } from './help.js'

export class UsageError extends Error {}

/** Quotes an argument for a message. An argument in the wrong position may contain a secret, so it is masked. */
export const quoteArgument = (argument: string): string => quote(maskAddress(argument))

type OptionTable = NonNullable<ParseArgsConfig['options']>
type Arguments<T extends OptionTable> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>

/** Parses a subcommand's arguments. Throws a `UsageError` for an unknown option or a missing value. */
export function readArguments<T extends OptionTable>(args: string[], options: T): Arguments<T> {
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true })
  const unknown = tokens.find((token) => token.kind === 'option' && !Object.hasOwn(options, token.name))
  if (unknown) throw unknownOption(args[unknown.index] ?? '', Object.keys(options))
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    // The rest of Node's message is advice on "--", which is rarely the mistake.
    const [message = ''] = (error as Error).message.split(/[.?]\s+To specify/)
    throw new UsageError(message.replaceAll('\n', ' '))
  }
}

function unknownOption(argument: string, known: string[]): UsageError {
  const [typed = ''] = argument.split('=')
  const name = typed.replace(/^-+/, '')
  const message = `unknown option ${quoteArgument(typed)}`
  const owners = known.includes(name) ? [] : commandsWithOption(name).map((command) => `"multiaddr ${command}"`)
  if (owners.length > 0) return new UsageError(`${message}; it is an option of ${owners.join(', ')}`)
  const all = [...known, 'help', 'version']
  const meant = closestWord(name, all)
  const advice = meant ? `did you mean --${meant}?` : `the options are ${all.map((each) => `--${each}`).join(', ')}`
  return new UsageError(`${message}; ${advice}`)
}

/** The word of which `typed` is a misspelling or the start, if there is one. */
export function closestWord(typed: string, words: readonly string[]): string | undefined {
  const lowerCase = typed.toLowerCase()
  return (
    words.find((word) => word === lowerCase) ??
    words.find((word) => isOneEditApart(word, lowerCase)) ??
    words.find((word) => lowerCase !== '' && word.startsWith(lowerCase))
  )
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
