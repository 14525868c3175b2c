import { closestWord, quoteArgument, UsageError } from './arguments.js'
import { type CommandName, HELP, OVERVIEW } from './help.js'
import { adviceForFile, isFileName } from './not-an-address.js'
import { complain, print, printError } from './terminal.js'
import { version } from './version.js'

/** A subcommand. It reports an invalid address through `fail`, and throws for a usage error. */
type Subcommand = (args: string[]) => Promise<void>

// Loaded on demand, so that no command waits for another's imports.
const COMMANDS: Record<CommandName, () => Promise<Subcommand>> = {
  inspect: async () => (await import('./inspect.js')).inspectCommand,
  convert: async () => (await import('./convert.js')).convertCommand,
  check: async () => (await import('./check.js')).checkCommand,
  probe: async () => (await import('./probe/command.js')).probeCommand,
  resolve: async () => (await import('./resolve.js')).resolveCommand,
  protocols: async () => (await import('./protocols.js')).protocolsCommand,
}

const isCommand = (word: string | undefined): word is CommandName => word !== undefined && Object.hasOwn(COMMANDS, word)

/** Runs the command line, and leaves its status in `process.exitCode`. */
export async function run(args: string[]): Promise<void> {
  try {
    await dispatch(args)
  } catch (error) {
    complain(error, 2)
    if (!(error instanceof UsageError)) return
    const command = isCommand(args[0]) ? `multiaddr ${args[0]}` : 'multiaddr'
    printError(`Run "${command} --help" for usage.`)
  }
}

async function dispatch(args: string[]): Promise<void> {
  const [first, ...rest] = args
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  if (first === undefined || first === 'help' || flags.includes('--help') || flags.includes('-h')) {
    const topic = args.slice(0, 2).find(isCommand)
    return print(topic ? HELP[topic] : OVERVIEW)
  }
  if (flags.includes('--version')) return print(version())

  if (isCommand(first)) {
    const command = await COMMANDS[first]()
    return command(rest)
  }
  requireAddressOrOption(first)
  const inspect = await COMMANDS.inspect()
  return inspect(args)
}

/** Only letters and hyphens. Anything else in the place of a command is inspected. */
const COMMAND_LIKE = /^[a-z][a-z-]{0,19}$/i

function requireAddressOrOption(word: string): void {
  if (isFileName(word)) throw new UsageError(adviceForFile(word))
  if (!COMMAND_LIKE.test(word)) return
  const commands = Object.keys(COMMANDS)
  const meant = word === 'version' ? '--version' : closestWord(word, [...commands, 'help'])
  const advice = meant ? `did you mean "multiaddr ${meant}"?` : `the commands are ${commands.join(', ')}`
  throw new UsageError(`unknown command ${quoteArgument(word)}; ${advice}`)
}
