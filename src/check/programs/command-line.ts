import { type Excerpt, slice } from '../readers/excerpt.js'
import { baseName, programOfCommand, programOfImage, type Use, useOfFlag } from './known.js'
import type { Program } from './program.js'

/** A word of a command, or the value in a `--flag=value`. */
export interface Argument {
  readonly value: Excerpt
  readonly use?: Use | undefined
  /** For the value in `ipfs config KEY VALUE`. */
  readonly setting?: { readonly program: Program; readonly path: string }
  /** The same for the arguments that make one list, such as the values of a flag that is given twice. */
  readonly listName: string
}

/** Their arguments are patterns, which may well hold half an address. */
const PATTERN_TOOLS = ['grep', 'egrep', 'fgrep', 'zgrep', 'rg', 'sed', 'gsed', 'awk', 'gawk', 'perl']

/** A portable script calls one through a variable, such as `$SED`. */
export function isPatternTool(word: string): boolean {
  const name = word.startsWith('$') ? word.replace(/\W/g, '').toLowerCase() : baseName(word)
  return PATTERN_TOOLS.includes(name)
}

const FLAG = /^--?([a-z][\w.-]*)(=|$)/i

// Anything else at the start of a container's command may be another program of the same image.
const ARGUMENTS_ONLY = /^(-|daemon$|start$)/

/** Says what each word is to the program. `implied` is the container's program, which gets words that name none. */
export function* argumentsOf(words: readonly Excerpt[], implied?: Program): Generator<Argument> {
  let program = ARGUMENTS_ONLY.test(words[0]?.text ?? '') ? implied : undefined
  let subcommand: string[] = []
  let flag: { name: string; use: Use | undefined; values: number } | undefined
  // After a "--" come the flags of another node, such as a parachain's relay chain.
  let section = 0

  for (const word of words) {
    const { text } = word
    const [prefix, name, equals] = FLAG.exec(text) ?? []
    if (text === '--') {
      section++
      flag = undefined
    } else if (prefix) {
      const use = useOfFlag(`--${name}`, program)
      const listName = `${section} ${name}`
      flag = equals ? undefined : { name: listName, use, values: 0 }
      if (equals) yield { value: slice(word, prefix.length), use, listName }
    } else if (flag?.use && (flag.values === 0 || isFurtherValue(text, flag.use))) {
      flag.values++
      yield { value: word, use: flag.use, listName: flag.name }
    } else if (isPatternTool(text)) {
      return
    } else {
      // After a flag that is not known, "polkadot" may be its value: the name of a chain, or a folder.
      const isAfterFlag = flag?.values === 0
      const named = programOfImage(text) ?? (isAfterFlag ? undefined : programOfCommand(withoutKey(text)))
      const known = program && subcommandArgument(word, program, subcommand)
      if (flag) flag.values++
      yield known ?? { value: word, listName: flag?.name ?? '' }
      if (known) continue
      program = named ?? program
      subcommand = named ? [] : [...subcommand.slice(-2), text]
    }
  }
}

/** What follows the last address may be a subcommand, or a variable with more flags. */
const isFurtherValue = (text: string, { slot }: Use): boolean => Boolean(slot.takesMany) && /^\/|:\d+$/.test(text)

/** A unit has `ExecStart=/usr/bin/polkadot`. */
const withoutKey = (word: string): string => word.replace(/^Exec\w+=[-@+!]*/, '')

function subcommandArgument(value: Excerpt, program: Program, before: readonly string[]): Argument | undefined {
  const [setter, path] = before.slice(-2)
  if (path && setter && setter === program.file?.setter) return { value, setting: { program, path }, listName: path }

  const said = ` ${before.join(' ')}`
  const [name, slot] = Object.entries(program.subcommands ?? {}).find(([name]) => said.endsWith(` ${name}`)) ?? []
  return name && slot ? { value, use: { slot, target: program.target }, listName: name } : undefined
}
