import { patternOf, seems } from '../guesses.js'
import type { Program } from '../programs/program.js'
import { readShell } from '../syntax/shell.js'
import { childOf, type Mapping, Obstacle, valuesOf } from '../syntax/tree.js'
import { type Excerpt, slice } from '../text/excerpt.js'
import { mayHaveCandidate } from './candidates.js'
import { programOfCommand, programOfImage, useOfFlag, useOfSubcommand } from './known.js'
import type { Container, Purpose } from './occurrence.js'
import { commandName, isCommandAt, type Search, searchInCommand, searchOfName } from './searches.js'

/** A command, as far as its words tell. */
interface Command {
  program: Program | undefined
  /** The last few words after the program that are neither flags nor known arguments. */
  subcommands: readonly string[]
  /** The names of its flags, without dashes. */
  readonly flags: string[]
  /** Its arguments, except the patterns of a tool such as grep. */
  readonly arguments: Argument[]
}

/** A word that is not a flag, or the value in a `--flag=value`. */
interface Argument {
  readonly value: Excerpt
  /** The name of the flag right before it. The argument may be that flag's value. */
  readonly flag: string | undefined
  /** It is an argument of `echo` or a similar command. */
  readonly isPrinted: boolean
  /** The same for the arguments that make one list, such as the values of a flag that is given twice. */
  readonly list: string
  readonly use?: Purpose | undefined
  /** Set if the command or the flag searches for this argument, compares it or removes it. */
  readonly search?: Search | undefined
  /** The NAME of jq's `--arg NAME VALUE`. */
  readonly variable?: string | undefined
  /** For the value in `ipfs config KEY VALUE`. */
  readonly setting?: { readonly program: Program; readonly path: string }
}

/** The last flag, while it may still take values. */
interface OpenFlag extends Pick<Argument, 'list' | 'use'> {
  readonly name: string
  values: number
}

const PRINTERS = ['echo', 'printf', 'write_host', 'write_output']
const VARIABLE_FLAGS = ['--arg', '--argjson']
const FLAG = /^--?([a-z][\w.-]*)(=|$)/i

/** The index of the word that prints the words after it, or else -1. A sentence counts as printed. */
export function printerIn(words: readonly string[]): number {
  if (seems('sentence', words[0] ?? '')) return 0
  return words.findIndex((word, i) => PRINTERS.includes(commandName(word)) && isCommandAt(words, i))
}

export function parseCommand(words: readonly Excerpt[], container?: Container): Command {
  const texts = words.map(({ text }) => text)
  const isForContainer = container && (container.subcommands || startsArguments(texts, container.program))
  const program = isForContainer ? container.program : undefined
  const command: Command = { program, subcommands: container?.subcommands ?? [], flags: [], arguments: [] }
  const printer = printerIn(texts)
  const searcher = searchInCommand(texts)
  // After a "--" come the flags of another node, such as a parachain's relay chain.
  let section = 0
  const flagNamed = (name: string): OpenFlag => ({
    name,
    list: `${section} ${name}`,
    use: useOfFlag(name, command.program),
    values: 0,
  })
  let flag = container?.flag ? flagNamed(container.flag) : undefined

  for (const [i, value] of words.slice(0, searcher?.search === 'pattern' ? searcher.at : undefined).entries()) {
    const isPrinted = printer >= 0 && i > printer
    // In a Makefile, a dash before the program means that it may fail.
    const isProgram = i === 0 && programNamedBy(value.text)
    const [prefix, name = '', equals] = (isProgram ? null : FLAG.exec(value.text)) ?? []
    const ofCommand = searcher && i > searcher.at ? searcher.search : undefined
    if (value.text === '--') {
      section++
      flag = undefined
    } else if (prefix) {
      const named = flagNamed(name)
      const { list, use } = named
      command.flags.push(name)
      flag = equals ? undefined : named
      const search = use ? undefined : (searchOfName(name) ?? ofCommand)
      if (equals)
        command.arguments.push({ value: slice(value, prefix.length), flag: prefix, isPrinted, list, use, search })
    } else if (flag?.use && (flag.values === 0 || isFurtherValue(value.text, flag.use))) {
      flag.values++
      command.arguments.push({ value, flag: flag.name, isPrinted, list: flag.list, use: flag.use })
    } else {
      const after = flag?.values === 0 ? flag.name : undefined
      addOperand(command, {
        value,
        flag: after,
        isPrinted,
        list: flag?.list ?? '',
        search: searchOfName(after ?? nameBefore(texts, i)) ?? ofCommand,
        variable: VARIABLE_FLAGS.includes(texts[i - 2] ?? '') ? texts[i - 1] : undefined,
      })
      if (flag) flag.values++
    }
  }
  return command
}

const NAME = /^\w+$/

/** The word before an argument may name that argument, as in `set OLD_PEER …` and `find …`. */
function nameBefore(words: readonly string[], at: number): string {
  const word = words[at - 1] ?? ''
  return NAME.test(word) && mayHaveCandidate(words[at] ?? '') ? word : ''
}

/** Anything else at the start of a container's command may be another program of the same image. */
function startsArguments([first = '', second]: readonly string[], { subcommands = {}, file }: Program): boolean {
  const isSubcommand = Object.keys(subcommands).some((name) => name.startsWith(`${first} ${second}`))
  return seems('containerArguments', first) || isSubcommand || first === file?.setter
}

const isFurtherValue = (text: string, { slot }: Purpose): boolean =>
  Boolean(slot?.takesMany) && seems('furtherAddress', text)

const programNamedBy = (word: string): Program | undefined =>
  programOfCommand(word.replace(patternOf('commandPrefix'), ''))

/** A word that no known flag takes: an argument of a subcommand, a subcommand, or a program. */
function addOperand(command: Command, argument: Argument): void {
  const { program, subcommands } = command
  const [setter, path] = subcommands.slice(-2)
  const use = program && useOfSubcommand(program, subcommands)
  if (use && argument.flag && !seems('startOfAddress', argument.value.text)) {
    // The word may be the flag's value, as in `ipfs swarm connect --repo-dir /data`.
    command.arguments.push(argument)
  } else if (use) {
    command.arguments.push({ ...argument, list: subcommands.join(), use, search: undefined })
  } else if (path && program && setter === program.file?.setter) {
    command.arguments.push({ ...argument, list: path, setting: { program, path }, search: undefined })
    // The key takes one value. Ansible writes its own options after it, such as `chdir=/home`.
    if (!argument.flag || argument.flag === 'json') command.subcommands = []
  } else {
    command.arguments.push(argument)
    const { text } = argument.value
    // After a flag, "polkadot" may be the name of a chain or a folder.
    const named = programOfImage(text) ?? (argument.flag ? undefined : programNamedBy(text))
    command.program = named ?? program
    command.subcommands = named ? [] : [...subcommands.slice(-2), text]
  }
}

/** For a service of Compose, a container of Kubernetes, or the values of a Helm chart. */
export function containerOf(mapping: Mapping): Container | undefined {
  // Kubernetes calls the entry point "command". In Compose, "command" holds the arguments.
  const entryPoint = childOf(mapping, childOf(mapping, 'args') ? 'command' : 'entrypoint')
  if (entryPoint?.kind === 'scalar') {
    const script = readShell(entryPoint.value)
    return script instanceof Obstacle ? undefined : containerOfEntryPoint(script.commands.at(-1) ?? [])
  }
  if (entryPoint) return containerOfEntryPoint(valuesOf(entryPoint))
  const image = childOf(mapping, 'image')
  return containerOfImage(valuesOf(image?.kind === 'mapping' ? childOf(image, 'repository') : image))
}

export function containerOfDockerfile(instructions: readonly (readonly Excerpt[])[]): Container | undefined {
  const [name, ...words] = instructions.findLast(([first]) => ['FROM', 'ENTRYPOINT'].includes(first?.text ?? '')) ?? []
  return name?.text === 'ENTRYPOINT' ? containerOfEntryPoint(words) : containerOfImage(words)
}

function containerOfEntryPoint(words: readonly Excerpt[]): Container | undefined {
  const { program, subcommands } = parseCommand(words)
  const [, flag, equals] = FLAG.exec(words.at(-1)?.text ?? '') ?? []
  return program && { program, subcommands, flag: equals ? undefined : flag }
}

function containerOfImage(words: readonly Excerpt[]): Container | undefined {
  const program = words.map(({ text }) => programOfImage(text)).find(Boolean)
  return program && { program }
}
