import type { Program } from '../programs/program.js'
import { STARTERS } from '../rules/vocabulary.js'
import { readShell } from '../syntax/shell.js'
import { childOf, type Mapping, Obstacle, valuesOf } from '../syntax/tree.js'
import { type Excerpt, slice } from '../text/excerpt.js'
import { callOf, PATTERN_TOOLS } from './exceptions.js'
import { programOfCommand, programOfImage, useOfFlag, useOfSubcommand } from './known.js'
import type { Container, Purpose } from './occurrence.js'

/** A command, as far as its words tell. */
interface Command {
  program: Program | undefined
  /** The last few words after the program that are no flag and no known argument. */
  subcommands: readonly string[]
  /** Their names, without dashes. */
  readonly flags: string[]
  /** Up to a tool that takes patterns. */
  readonly arguments: Argument[]
}

/** A word that is no flag, or the value in a `--flag=value`. */
interface Argument {
  readonly value: Excerpt
  /** The name of the flag that it comes right after, and may be the value of. */
  readonly flag: string | undefined
  /** It goes to `echo` or the like. */
  readonly isPrinted: boolean
  /** The same for the arguments that make one list, such as the values of a flag that is given twice. */
  readonly list: string
  readonly use?: Purpose | undefined
  /** For the value in `ipfs config KEY VALUE`. */
  readonly setting?: { readonly program: Program; readonly path: string }
}

/** The last flag, while it may still take values. */
interface OpenFlag extends Pick<Argument, 'list' | 'use'> {
  readonly name: string
  values: number
}

const PRINTERS = ['echo', 'printf', 'Write-Host', 'Write-Output']
const FLAG = /^--?([a-z][\w.-]*)(=|$)/i

export function parseCommand(words: readonly Excerpt[], container?: Container): Command {
  const texts = words.map(({ text }) => text)
  const isForContainer = container && (container.subcommands || startsArguments(texts, container.program))
  const program = isForContainer ? container.program : undefined
  const command: Command = { program, subcommands: container?.subcommands ?? [], flags: [], arguments: [] }
  // A sentence is no command either.
  const printer = /^[A-Z][a-z]+:?$/.test(texts[0] ?? '') ? 0 : callOf(PRINTERS, texts)
  // Before a plain word, the tool has got its pattern, or it is the name of a host, a user or a container.
  const patternTool = callOf(PATTERN_TOOLS, texts, (i) => !/^[a-z][\w-]*$/.test(texts[i + 1] ?? ''))
  // After a "--" come the flags of another node, such as a parachain's relay chain.
  let section = 0
  const flagNamed = (name: string): OpenFlag => ({
    name,
    list: `${section} ${name}`,
    use: useOfFlag(name, command.program),
    values: 0,
  })
  let flag = container?.flag ? flagNamed(container.flag) : undefined

  for (const [i, value] of words.slice(0, patternTool < 0 ? undefined : patternTool).entries()) {
    const isPrinted = printer >= 0 && i > printer
    const [prefix, name = '', equals] = FLAG.exec(value.text) ?? []
    if (value.text === '--') {
      section++
      flag = undefined
    } else if (prefix) {
      const named = flagNamed(name)
      const { list, use } = named
      command.flags.push(name)
      flag = equals ? undefined : named
      if (equals) command.arguments.push({ value: slice(value, prefix.length), flag: prefix, isPrinted, list, use })
    } else if (flag?.use && (flag.values === 0 || isFurtherValue(value.text, flag.use))) {
      flag.values++
      command.arguments.push({ value, flag: flag.name, isPrinted, list: flag.list, use: flag.use })
    } else {
      const after = flag?.values === 0 ? flag.name : undefined
      addOperand(command, { value, flag: after, isPrinted, list: flag?.list ?? '' })
      if (flag) flag.values++
    }
  }
  return command
}

/** Anything else at the start of a container's command may be another program of the same image. */
function startsArguments([first = '', second]: readonly string[], { subcommands = {}, file }: Program): boolean {
  const isSubcommand = Object.keys(subcommands).some((name) => name.startsWith(`${first} ${second}`))
  return /^(-|daemon$|start$)/.test(first) || isSubcommand || first === file?.setter
}

/** What follows the last address may be a subcommand, or a variable with more flags. */
const isFurtherValue = (text: string, { slot }: Purpose): boolean => Boolean(slot?.takesMany) && /^\/|:\d+$/.test(text)

const STARTS_ADDRESS = new RegExp(`^/${STARTERS}/|:\\d+$`)

/** A word that no known flag takes: an argument of a subcommand, a subcommand, or a program. */
function addOperand(command: Command, argument: Argument): void {
  const { program, subcommands } = command
  const [setter, path] = subcommands.slice(-2)
  const use = program && useOfSubcommand(program, subcommands)
  if (use && argument.flag && !STARTS_ADDRESS.test(argument.value.text)) {
    // It may be the flag's own, as in `ipfs swarm connect --repo-dir /data`.
    command.arguments.push(argument)
  } else if (use) {
    command.arguments.push({ ...argument, list: subcommands.join(), use })
  } else if (path && program && setter === program.file?.setter) {
    command.arguments.push({ ...argument, list: path, setting: { program, path } })
  } else {
    command.arguments.push(argument)
    const { text } = argument.value
    // After a flag, "polkadot" may be the name of a chain or a folder. A unit has `ExecStart=/usr/bin/polkadot`.
    const named =
      programOfImage(text) ?? (argument.flag ? undefined : programOfCommand(text.replace(/^Exec\w+=[-@+!]*/, '')))
    command.program = named ?? program
    command.subcommands = named ? [] : [...subcommands.slice(-2), text]
  }
}

/** For a service of Compose, a container of Kubernetes, or the values of a Helm chart. */
export function containerOf(mapping: Mapping): Container | undefined {
  // Kubernetes calls the entry point "command". In Compose, that is the arguments.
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
  const [name, ...words] = instructions.findLast(([first]) => /^(FROM|ENTRYPOINT)$/.test(first?.text ?? '')) ?? []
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
