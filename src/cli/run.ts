import { existsSync } from 'node:fs'
import { quoteArgument, UsageError } from './arguments.js'
import { type CommandName, HELP, OVERVIEW } from './help.js'
import { complain, print, printError } from './terminal.js'
import { version } from './version.js'

/** A subcommand. It reports a bad address through `fail`, and throws for a wrong call. */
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
    printError(`Run "${command} --help" for how to call it.`)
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
  requireAddressOrFlag(first)
  const inspect = await COMMANDS.inspect()
  return inspect(args)
}

/** What stands in a command's place is inspected, unless it is a file or a mistyped command. */
function requireAddressOrFlag(word: string): void {
  if (word !== '/' && existsSync(word)) {
    throw new UsageError(`${quoteArgument(word)} is a file or a folder; "multiaddr check" reads those`)
  }
  const isHex = /^(0x|[a-f]*\d[\da-f]*$)/i.test(word)
  if (word.startsWith('-') || /[/\\:]/.test(word) || isHex) return
  throw new UsageError(
    `expected an address or one of ${Object.keys(COMMANDS).join(', ')}, found ${quoteArgument(word)}`,
  )
}
