import type { Registry } from '../../protocols/registry.js'
import type { Program } from '../programs/program.js'
import { STARTERS } from '../rules/vocabulary.js'
import { extensionOf, type Syntax, syntaxOf } from '../syntax/detect.js'
import { parse } from '../syntax/parse.js'
import { asMeant } from '../syntax/pasted.js'
import { blanked, placeholdersIn } from '../syntax/placeholders.js'
import { readShell, type Script } from '../syntax/shell.js'
import { childOf, type Mapping, type Node, Obstacle, type Tree, valuesOf } from '../syntax/tree.js'
import { matchesIn, wholeOf } from '../text/edits.js'
import { type Excerpt, excerptOf, inSource, slice } from '../text/excerpt.js'
import { candidatesIn, hasCandidate } from './candidates.js'
import { containerOf, containerOfDockerfile, parseCommand } from './command.js'
import { namesPiece } from './exceptions.js'
import { findHeuristically, foundHeuristically, scan } from './heuristic.js'
import { findInSlot, foundInSlot } from './in-slot.js'
import { KNOWN_WORDS, programOfFile, useOfKey, useOfVariable } from './known.js'
import { type FileSearch, inNewGroup, type Occurrence, type Purpose, type SearchContext } from './occurrence.js'
import { placeholdersInAddress } from './placeholders.js'

// Configs nest: a YAML value holds a script, a command in that has JSON for an argument, and so on.
// These functions hand each layer to its reader, until what is left is one word.

export interface SearchOptions {
  readonly filename: string
  readonly registry: Registry
  /** The text is one address, whatever it looks like. */
  readonly isOneAddress?: boolean
}

/** Calls `found` with each occurrence, those of one group in their order. Gives what kept it from reading the file whole. */
export function findOccurrences(
  text: string,
  reading: SearchOptions,
  found: (occurrence: Occurrence) => void,
): Obstacle[] {
  const { filename, registry, isOneAddress } = reading
  const whole = { confidence: 'likely', use: {}, group: {}, reserved: '' } as const
  if (isOneAddress) found({ ...whole, value: excerptOf(text), placeholders: placeholdersInAddress(text) })
  if (isOneAddress) return []

  const { file, oddSpace } = asMeant(text, filename)
  const obstacles = new Map<string, Obstacle>()
  let completed: Set<string | undefined> | undefined
  const search: FileSearch = {
    file,
    registry,
    found(occurrence) {
      if (oddSpace) search.noted(oddSpace)
      found(occurrence)
    },
    noted: (obstacle) => obstacles.set(obstacle.reason, obstacles.get(obstacle.reason) ?? obstacle),
    isCompleted(name) {
      completed ??= new Set(Array.from(file.matchAll(COMPLETION), ([, ...names]) => names.find(Boolean)))
      return completed.has(name)
    },
  }
  readText(excerptOf(file), filename, { search, depth: 0, ...whole })
  return [...obstacles.values()]
}

const COMPLETIONS = [
  /\b(\w{1,80})\+=(?!["']?[ (])/, // NAME+=, but for a further word
  /\$(\w+)"?[/$]/, // $NAME/ and $NAME$MORE
  /[{(. ](\w{1,80})(?::-[^}\n]{0,80}| \| \w+)? ?[})]{1,2}"?[\w/${]/, // ${NAME} or {{ .name }}, and more right after it
  /\{\{ ?(\w{1,80}) [~+] /, // {{ name ~ more }}
]
const COMPLETION = new RegExp(COMPLETIONS.map(({ source }) => source).join('|'), 'g')

const KNOWN_WORD = new RegExp(KNOWN_WORDS.join('|'), 'i')
const TELLING_WORD = new RegExp(KNOWN_WORDS.filter(({ length }) => length > 10).join('|'))

// Also for an address that shows only once its quotes and escapes are read.
const SIGN_OF_ADDRESS = /\/(ipv?[46]|dns[46]?|p2p)\/|\/["']\$|\\\/|\\(u00|x)2f/i

const MAX_LAYERS = 8

/** A file, or a value that is a file or a command in its own right. */
function readText(text: Excerpt, name: string, outer: SearchContext, inShell = false): void {
  const isOfInterest = SIGN_OF_ADDRESS.test(text.text) || KNOWN_WORD.test(text.text)
  if (!isOfInterest && !hasCandidate(text.text, outer.search.registry)) return
  const syntax = syntaxOf(text.text, name)
  const reserved = isPercentPlain(text.text, name, syntax) ? outer.reserved : '%'
  const scope = { ...outer, depth: outer.depth + 1, reserved }
  if (scope.depth > MAX_LAYERS) scanInstead(text, new Obstacle(`it is nested in over ${MAX_LAYERS} other texts`), scope)
  else if (syntax === 'other') scanInstead(text, new Obstacle('there is no reader for this kind of text'), scope)
  else if (syntax === 'script' || syntax === 'lines') readScript(text, syntax, scope, inShell)
  else readTree(text, parse(text, syntax, inShell), scope, (root) => ({ program: programOfFile(root, name), path: '' }))
}

/** Units, crontabs, INI files and batch files read a `%` as syntax, and unnamed lines may be one of those. */
function isPercentPlain(text: string, name: string, syntax: Syntax): boolean {
  if (name === ONE_LINE) return syntax === 'json'
  if (/^(bat|cmd|conf|cfg)$/.test(extensionOf(name))) return false
  return syntax === 'lines' ? /^(env|dockerfile)$/.test(extensionOf(name)) : !text.includes('crontab')
}

/** Scans what a reader could not take, and notes that if it seems to hold addresses. */
function scanInstead(text: Excerpt, { reason, offset }: Obstacle, scope: SearchContext, whole = text): void {
  const { search } = scope
  let hasAddresses = false
  const found = (occurrence: Occurrence): void => {
    hasAddresses = true
    search.found(occurrence)
  }
  scan(text, { ...scope, search: { ...search, found } })
  const note = `${reason}, so it was only scanned for what looks like an address`
  // An address has a dot or a slash, and a chain spec's megabytes of hex have neither.
  hasAddresses ||= (text.text.includes('.') || text.text.includes('/')) && TELLING_WORD.test(text.text)
  if (hasAddresses) search.noted(new Obstacle(note, whole.placeOf(offset).start))
}

/** Where a node is in a program's config, if it is in one. */
interface KeyPath {
  readonly program: Program | undefined
  readonly path: string
}

function readTree(text: Excerpt, tree: Tree, outer: SearchContext, pathOf: (root: Node) => KeyPath): void {
  const search = tree.unread.length > 0 ? withoutRepeats(outer.search) : outer.search
  const isConditional = tree.hasBranches || outer.group.isConditional
  for (const root of tree.roots) {
    const at = pathOf(root)
    const use = { target: at.program?.target }
    readNode(root, at, { ...outer, search, use, group: { config: root, isConditional }, container: undefined })
  }
  const scope = { ...outer, search, group: { isConditional } }
  for (const { start, end, obstacle } of tree.unread) {
    if (obstacle) scanInstead(slice(text, start, end), obstacle, scope, text)
    else scan(slice(text, start, end), scope)
  }
}

/** For a text that is both parsed and scanned: passes on only the first reading of each address. */
function withoutRepeats(search: FileSearch): FileSearch {
  const seen = new Set<number>()
  function found(occurrence: Occurrence): void {
    // Two readings may differ in where the address starts and ends, but they share its slashes.
    const slashes = matchesIn(occurrence.value.text.slice(0, 200), /\//g).map(
      ({ start }) => occurrence.value.placeOf(start).start,
    )
    if (slashes.some((slash) => seen.has(slash))) return
    if (seen.size < 2 ** 21) for (const slash of slashes) seen.add(slash)
    search.found(occurrence)
  }
  return { ...search, found }
}

/** Longer than any in a program's table. */
const MAX_PATH_LENGTH = 200

function readNode(node: Node, at: KeyPath, outer: SearchContext): void {
  if (node.kind === 'mapping') readMapping(node, at, outer)
  if (node.kind === 'mapping' || node.kind === 'other') return
  const scope: SearchContext =
    node.kind === 'sequence' && node.tag === '!Join' ? { ...outer, confidence: 'guess' } : outer
  const use = useOfKey(at.program, at.path)
  const isList = node.kind === 'sequence' && (use?.slot?.shape !== 'pairs' || node.items.length === 2)
  if (use) for (const value of valuesOf(node)) findInSlot(value, use, scope, isList)
  else if (node.kind === 'scalar') readValue(node.value, at.path, scope)
  else readCommand(valuesOf(node), () => !/\b(args|command|entrypoint)$/.test(at.path), scope)

  const items = node.kind === 'sequence' ? node.items : []
  for (const item of items) if (item.kind !== 'scalar') readNode(item, at, inNewGroup(scope))
}

function readMapping(mapping: Mapping, { program, path }: KeyPath, outer: SearchContext): void {
  const ofArguments = containerOf(mapping)
  const ofOthers = ofArguments && { program: ofArguments.program }
  const argumentsKey = childOf(mapping, 'args') ? 'args' : 'command'
  // Kubernetes writes a variable as { name, value }.
  const [variable] = valuesOf(childOf(mapping, 'name'))
  const [id] = valuesOf(childOf(mapping, 'ID', true))
  for (const { key, node } of mapping.entries) {
    const name = key.text === 'value' && variable ? variable.text : key.text
    const container = key.text === argumentsKey ? ofArguments : ofOthers
    const confidence = name === 'Fn::Join' ? 'guess' : outer.confidence
    const inner: SearchContext = { ...outer, container, confidence, group: { ...outer.group, id } }
    const scope = node.kind === 'scalar' ? scopeOfNamed(name, node.value, inner) : inner
    if (key.text.includes('/')) findHeuristically(key, { ...scope, confidence: 'guess' })
    const use = useOfVariable(name)
    if (use && node.kind === 'scalar') readArgument(node.value, use, scope)
    else readNode(node, { program, path: (path ? `${path}.${key.text}` : key.text).slice(-MAX_PATH_LENGTH) }, scope)
  }
}

/** The value of a key or a variable is a piece if the file adds to it, or if its name says so. */
function scopeOfNamed(name: string, value: Excerpt, scope: SearchContext): SearchContext {
  if (!value.text.includes('/')) return scope
  if (scope.search.isCompleted(name)) return { ...scope, confidence: 'guess', openEnd: inSource(value).end }
  return namesPiece(name, value.text) ? { ...scope, confidence: 'guess' } : scope
}

const ASSIGNMENT = /^([A-Za-z_][\w.-]*)\+?=/

function readScript(text: Excerpt, syntax: Syntax, outer: SearchContext, isHereDocument: boolean): void {
  const script = readShell(text, syntax === 'lines')
  if (script instanceof Obstacle) scanInstead(text, script, outer)
  // A quote that is never closed leaves the word as it was.
  else if (outer.depth > 1 && script.commands[0]?.[0]?.text === text.text) readWord(text, outer)
  else readCommands(script, syntax, outer, isHereDocument)
}

function readCommands(script: Script, syntax: Syntax, outer: SearchContext, isHereDocument: boolean): void {
  const inDockerfile = containerOfDockerfile(script.commands)
  // What a script assigns, it may go on to complete. Lines that run nothing are settings, or a list.
  const isSettings = syntax === 'lines' && script.commands.every(isSetting)
  // The bare lines of a here-document are as good as echoed, and those of a named template are put in somewhere else.
  const isList = !isHereDocument && !script.commands.some(([first]) => /^\{\{-? *define /.test(first?.text ?? ''))
  const lines = inNewGroup(outer)
  for (const words of script.commands) {
    const scope = words.length === 1 ? lines : inNewGroup(outer)
    // A Dockerfile has CMD, and may write a variable as `ENV NAME value`.
    const [first, second, third] = words
    const use = first?.text === 'ENV' && second ? useOfVariable(second.text) : undefined
    const isWhole = ({ text }: Excerpt): boolean =>
      first?.text === 'ENV' ||
      (isSettings && ((isList && words.length === 1) || second?.text === '=' || ASSIGNMENT.test(text)))
    if (use && third) readArgument(third, use, scope)
    else if (first?.text === 'CMD') readCommand(words.slice(1), isWhole, { ...scope, container: inDockerfile })
    else readCommand(words, isWhole, scope)
  }
  for (const document of script.documents) readText(document, '', { ...outer, container: undefined }, true)
}

const isSetting = ([first, second]: readonly Excerpt[]): boolean =>
  !second || second.text === '=' || first?.text === 'export' || ASSIGNMENT.test(first?.text ?? '')

/** The words of a command, or the items of a sequence, which may be those too. `isWhole` is asked of the bare ones. */
function readCommand(words: readonly Excerpt[], isWhole: (word: Excerpt) => boolean, outer: SearchContext): void {
  const command = parseCommand(words, outer.container)
  const groups = new Map([['', outer.group]])
  for (const { value, use, setting, list, flag, isPrinted } of command.arguments) {
    const group = groups.get(list) ?? { ...outer.group }
    groups.set(list, group)
    // A single letter is as often a switch, but for the -c of a shell.
    const isOfFlag = flag !== undefined && (flag.length > 1 || flag === 'c')
    const isPiece = isPrinted || (isOfFlag && namesPiece(flag, value.text))
    const confidence = !isPiece && (isOfFlag || isWhole(value)) ? outer.confidence : 'guess'
    // What `echo -n` prints, the next command may complete.
    const openEnd = isPrinted && command.flags.includes('n') ? inSource(value).end : outer.openEnd
    const scope: SearchContext = isPrinted
      ? { ...outer, group, confidence, isPrinted, openEnd, reserved: '%' }
      : { ...outer, group, confidence }
    if (setting) readSetting(value, setting, command.flags.includes('json'), scope)
    else if (use) readArgument(value, use, scope)
    else readValue(value, '', scope)
  }
}

/** The value in `ipfs config KEY VALUE`, which is one string unless a flag says that it is JSON. */
function readSetting(value: Excerpt, at: KeyPath, isJson: boolean, scope: SearchContext): void {
  const use = useOfKey(at.program, at.path)
  const message = 'with --json the value is JSON, in which an address needs double quotes'
  const startsAsJson = /^\s*[[{"]/.test(blanked(value.text))
  const [inside] = startsAsJson ? candidatesIn(value.text, scope.search.registry) : []
  if (isJson && startsAsJson) readTree(value, parse(value, 'json', true), scope, () => at)
  else if (!use && inside) {
    const address = slice(value, inside.start, inside.end)
    const problem = { rule: 'list', span: wholeOf(address.text), message: '`ipfs config` reads JSON only with --json' }
    foundInSlot(address, { target: at.program?.target }, scope, problem)
  } else if (!use) readValue(value, '', scope)
  else if (isJson && value.text.startsWith('/'))
    foundInSlot(value, use, scope, { rule: 'invalid-input', message, span: wholeOf(value.text) })
  else readArgument(value, use, scope)
}

/** The value of a known flag or variable. Help texts and prose name those too, so a mere word is passed over. */
function readArgument(value: Excerpt, use: Purpose, scope: SearchContext): void {
  const literal = blanked(value.text)
  const isProse = /[a-z] [a-z]+ /i.test(literal) || literal.includes('\\n')
  const isValue = literal === '' ? !scope.isPrinted : /[/:\0]|\d\.\d|^\w{46,}$|^\[\]$/.test(literal)
  const isUnfinished = scope.isPrinted && /([/,.\s\\]|\/(tcp|udp|p2p))$/.test(literal)
  if (isProse || isUnfinished || inSource(value).end === scope.openEnd) readValue(value, '', scope)
  else if (isValue) findInSlot(value, use, scope)
}

const SHELL_SYNTAX = /[ \t\n"']|\\\W/

/** One line is a command or JSON, even where it starts like YAML or TOML. */
const ONE_LINE = 'line.sh'

/** A value that no program's table speaks of. `key` may be the name of a file, as in a ConfigMap. */
function readValue(value: Excerpt, key: string, scope: SearchContext): void {
  const { text } = value
  const [assignment, name = ''] = ASSIGNMENT.exec(text) ?? []
  const isOneAssignment = assignment && scope.depth <= MAX_LAYERS && !/\n[ \t]*([#a-z]|$)/i.test(text)
  if (isOneAssignment) readAssignment(value, name, assignment.length, scope)
  else if (text.includes('\n')) readText(value, key, scope)
  else if (!SHELL_SYNTAX.test(blanked(text))) readWord(value, scope)
  else if (scope.confidence === 'likely' && isPaddedAddress(text, scope.search.registry))
    foundHeuristically(value, scope, 'likely')
  else readText(value, ONE_LINE, scope)
}

/** The spaces around an address reach the program too. */
function isPaddedAddress(text: string, registry: Registry): boolean {
  const [first] = candidatesIn(text, registry)
  return first !== undefined && first.end - first.start === text.trim().length
}

const MORE_WORDS = new RegExp(`["']|\\\\\\W|[^,\\s]\\s+(?!\\s|/${STARTERS}/|$)`)

function readAssignment(assignment: Excerpt, name: string, valueStart: number, outer: SearchContext): void {
  const value = slice(assignment, valueStart)
  const scope = scopeOfNamed(name, value, { ...inNewGroup(outer), depth: outer.depth + 1 })
  const use = useOfVariable(name)
  if (!use) readValue(value, '', scope)
  else if (MORE_WORDS.test(blanked(value.text))) readText(assignment, ONE_LINE, scope)
  else readArgument(value, use, scope)
}

/** A word with no quotes or spaces, other than in its `$(…)`. */
function readWord(word: Excerpt, scope: SearchContext): void {
  const commands = placeholdersIn(word.text).flatMap(({ start, end }) => {
    const opener = /^(\$+\(|`)/.exec(word.text.slice(start, end))?.[0]
    return opener ? { start: start + opener.length, end: end - 1 } : []
  })
  findHeuristically(word, scope, commands)
  for (const { start, end } of commands) readText(slice(word, start, end), ONE_LINE, { ...scope, container: undefined })
}
