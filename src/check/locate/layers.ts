import type { Registry } from '../../protocols/registry.js'
import { seems } from '../guesses.js'
import type { Program } from '../programs/program.js'
import { cellsOf } from '../syntax/csv.js'
import { extensionOf, type FileFormat, formatOf } from '../syntax/detect.js'
import { parse } from '../syntax/parse.js'
import { blanked, blankedAddress, placeholdersIn } from '../syntax/placeholders.js'
import { withoutComments } from '../syntax/scanner.js'
import { readShell, type Script } from '../syntax/shell.js'
import { childOf, type Mapping, type Node, Obstacle, type Tree, valuesOf } from '../syntax/tree.js'
import { matchesIn, wholeOf } from '../text/edits.js'
import { type Excerpt, inSource, slice } from '../text/excerpt.js'
import { inSnakeCase } from '../text/patterns.js'
import { searchesInMapping } from './actions.js'
import { candidatesIn, hasCandidate, mayHaveCandidate } from './candidates.js'
import { containerOf, containerOfDockerfile, parseCommand } from './command.js'
import { findHeuristically, findInCrowdedItem, foundHeuristically, scan } from './heuristic.js'
import { findInSlot, foundInSlot } from './in-slot.js'
import { KNOWN_WORDS, programOfFile, useOfKey, useOfVariable } from './known.js'
import { type FileReading, inNewGroup, type Occurrence, type Purpose, type SearchContext } from './occurrence.js'
import { searchInCommand, searchOfName, wordsBefore } from './searches.js'

// Configs nest: a YAML value holds a script, a command in the script has JSON for an argument, and so on.
// These functions give each layer to its reader, until only one word is left.

// Text that matches neither of these, and has no candidate, is not parsed. The second also matches an address that
// shows only after its quotes and escapes are read.
const KNOWN_WORD = new RegExp(KNOWN_WORDS.join('|'), 'i')
const SIGN_OF_ADDRESS = /\/(ipv?[46]|dns[46]?|p2p)\/|\/["']\$|\\\/|\\(u00|x)2f/i

const MAX_LAYERS = 8

/** The name for a value of one line. It is a command or JSON, even if it starts like YAML or TOML. */
const ONE_LINE = 'line.sh'

/** Reads a file, or a value that is itself a file or a command. */
export function readText(text: Excerpt, name: string, outer: SearchContext, inShell = false): void {
  const isOfInterest = SIGN_OF_ADDRESS.test(text.text) || KNOWN_WORD.test(text.text)
  if (!isOfInterest && !hasCandidate(text.text, outer.reading.registry)) return
  const format = formatOf(text.text, name)
  const { syntax, comments } = format
  const reserved = isPercentPlain(text.text, name, format) ? outer.reserved : '%'
  const scope = { ...outer, depth: outer.depth + 1, reserved, comments }
  if (scope.depth > MAX_LAYERS) scanInstead(text, new Obstacle(`it is nested in over ${MAX_LAYERS} other texts`), scope)
  else if (syntax === 'other') scanInstead(text, new Obstacle('there is no reader for this kind of text'), scope)
  else if (syntax === 'csv') for (const cell of cellsOf(text)) findHeuristically(cell, scope)
  else if (syntax === 'script' || syntax === 'lines') readScript(text, syntax === 'lines', scope, inShell)
  else readTree(text, parse(text, syntax, inShell), scope, (root) => ({ program: programOfFile(root, name), path: '' }))
}

/** Units, crontabs, INI files and batch files read a `%` as syntax, and lines of an unknown format may be one of those. */
function isPercentPlain(text: string, name: string, { syntax, comments }: FileFormat): boolean {
  if (name === ONE_LINE) return syntax === 'json'
  if (['bat', 'cmd', 'conf', 'cfg'].includes(extensionOf(name))) return false
  if (syntax === 'lines') return ['env', 'dockerfile'].includes(extensionOf(name))
  return !seems('percentIsSyntax', text) || !seems('percentIsSyntax', withoutComments(text, comments))
}

/** The known words that are too long to be in a file by chance. */
const LONG_KNOWN_WORD = new RegExp(KNOWN_WORDS.filter(({ length }) => length > 10).join('|'))

/** Scans text that a reader could not read, and adds a note if the text seems to hold addresses. */
function scanInstead(text: Excerpt, { reason, offset }: Obstacle, scope: SearchContext, whole = text): void {
  const { reading } = scope
  let hasAddresses = false
  const found = (occurrence: Occurrence): void => {
    hasAddresses = true
    reading.found(occurrence)
  }
  scan(text, { ...scope, reading: { ...reading, found } })
  // An address has a dot or a slash, and a chain spec's megabytes of hex have neither.
  const hasKnownWord = (code: string): boolean =>
    (code.includes('.') || code.includes('/')) && LONG_KNOWN_WORD.test(code)
  hasAddresses ||= hasKnownWord(text.text) && hasKnownWord(withoutComments(text.text, scope.comments))
  const note = `${reason}, so it was only scanned for what looks like an address`
  if (hasAddresses) reading.noted(new Obstacle(note, whole.placeOf(offset).start))
}

/** The keys that lead to a node, and the known program whose config it is in. */
interface KeyPath {
  readonly program: Program | undefined
  readonly path: string
}

function readTree(text: Excerpt, tree: Tree, outer: SearchContext, pathOf: (root: Node) => KeyPath): void {
  const reading = tree.unread.length > 0 ? withoutRepeats(outer.reading) : outer.reading
  const isConditional = tree.hasBranches || outer.group.isConditional
  for (const root of tree.roots) {
    const at = pathOf(root)
    const use = { target: at.program?.target }
    readNode(root, at, { ...outer, reading, use, group: { config: root, isConditional }, container: undefined })
  }
  const scope = { ...outer, reading, group: { isConditional } }
  for (const { start, end, obstacle } of tree.unread) {
    if (obstacle) scanInstead(slice(text, start, end), obstacle, scope, text)
    else scan(slice(text, start, end), scope)
  }
}

const SLASH_OR_COLON = /[/:]/g

/** For a text that is both parsed and scanned: reports only the first reading of each address. */
function withoutRepeats(reading: FileReading): FileReading {
  const seen = new Set<number>()
  function found(occurrence: Occurrence): void {
    // Two readings may differ in where an address starts and ends, but they share its slashes, or a record's colon.
    const { value } = occurrence
    const marks = matchesIn(value.text.slice(0, 200), SLASH_OR_COLON).map(({ start }) => value.placeOf(start).start)
    if (marks.some((mark) => seen.has(mark))) return
    if (seen.size < 2 ** 21) for (const mark of marks) seen.add(mark)
    reading.found(occurrence)
  }
  return { ...reading, found }
}

/** Longer than any path in a program's table. */
const MAX_PATH_LENGTH = 200

function readNode(node: Node, at: KeyPath, outer: SearchContext): void {
  if (node.kind === 'mapping') readMapping(node, at, outer)
  if (node.kind === 'mapping' || node.kind === 'other') return
  const scope: SearchContext =
    node.kind === 'sequence' && node.tag === '!Join' ? { ...outer, confidence: 'guess' } : outer
  const use = useOfKey(at.program, at.path)
  const isList = node.kind === 'sequence' && (use?.slot?.shape !== 'pairs' || node.items.length === 2)
  if (use) for (const value of valuesOf(node)) findInSlot(value, use, scope, isList)
  else if (node.kind === 'scalar') readScalar(node.value, at.path, scope)
  else readCommand(valuesOf(node), () => (seems('argumentsKey', at.path) ? 'word' : 'item'), scope)

  const items = node.kind === 'sequence' ? node.items : []
  for (const item of items) if (item.kind !== 'scalar') readNode(item, at, inNewGroup(scope))
}

/** A comma after a key's only address is left over from a list, or from JSON. */
function readScalar(value: Excerpt, key: string, scope: SearchContext): void {
  const endsAtFirstComma = value.text.endsWith(',') && value.text.indexOf(',') === value.text.length - 1
  const isItem = endsAtFirstComma && scope.confidence === 'likely' && !value.text.includes(' ')
  if (!isItem || !findInCrowdedItem(value, scope)) readValue(value, key, scope)
}

function readMapping(mapping: Mapping, { program, path }: KeyPath, outer: SearchContext): void {
  const ofArguments = containerOf(mapping)
  const ofOthers = ofArguments && { program: ofArguments.program }
  const argumentsKey = childOf(mapping, 'args') ? 'args' : 'command'
  // Kubernetes writes a variable as { name, value }.
  const [variable] = valuesOf(childOf(mapping, 'name'))
  const [id] = valuesOf(childOf(mapping, 'ID', true))
  const searchOfKey = searchesInMapping(mapping)
  for (const { key, node } of mapping.entries) {
    const name = key.text === 'value' && variable ? variable.text : key.text
    const container = key.text === argumentsKey ? ofArguments : ofOthers
    const confidence = name === 'Fn::Join' ? 'guess' : outer.confidence
    const search = searchOfKey(key.text) ?? outer.search
    const inner: SearchContext = { ...outer, container, confidence, search, group: { ...outer.group, id } }
    if (mayHaveCandidate(key.text)) findHeuristically(key, { ...inner, confidence: 'guess' })
    const scope =
      node.kind === 'scalar' ? scopeOfValue(name, node.value, inner) : scopeOfList(name, valuesOf(node), inner)
    const use = useOfVariable(name)
    if (use && node.kind === 'scalar') readArgument(node.value, use, scope)
    else readNode(node, { program, path: (path ? `${path}.${key.text}` : key.text).slice(-MAX_PATH_LENGTH) }, scope)
  }
}

/** What the name of a key or a variable, and the file's use of that name, say about its value. */
function scopeOfValue(name: string, value: Excerpt, outer: SearchContext): SearchContext {
  if (!mayHaveCandidate(value.text)) return outer
  const { variables } = outer.reading
  const unfinished = (scope: SearchContext): SearchContext => ({
    ...scope,
    confidence: 'guess',
    openEnd: inSource(value).end,
  })
  if (variables.isAppendedTo(name)) return unfinished(outer)
  // A known program reads its variable as it is, whatever else the file does with it.
  if (useOfVariable(name)) return outer
  const scope = scopeOfList(name, [value], outer)
  if (variables.isExtended(name)) return unfinished(scope)
  return namesPart(name, value) ? { ...scope, confidence: 'guess' } : scope
}

/** Marks the values under a name that the file searches for. A name says nothing about a whole script or config. */
function scopeOfList(name: string, values: readonly Excerpt[], scope: SearchContext): SearchContext {
  if (!values.some(({ text }) => mayHaveCandidate(text) && !text.includes('\n'))) return scope
  const search = searchOfName(name) ?? (scope.reading.variables.isSearchedFor(name) ? 'whole' : undefined)
  return search ? { ...scope, search } : scope
}

/** Whether a flag, a key or a variable says by its name that this path is only a part of an address. */
const namesPart = (name: string, { text }: Excerpt): boolean =>
  text.trimStart().startsWith('/') && !text.includes('\n') && seems('nameOfPart', inSnakeCase(name))

const ASSIGNMENT = /^([A-Za-z_][\w.-]*)\+?=/

function readScript(text: Excerpt, isLines: boolean, outer: SearchContext, isHereDocument: boolean): void {
  const script = readShell(text, outer.comments, isLines)
  if (script instanceof Obstacle) scanInstead(text, script, outer)
  // A quote that is never closed leaves the word as it was.
  else if (outer.depth > 1 && script.commands[0]?.[0]?.text === text.text) readWord(text, outer)
  else readCommands(script, isLines, outer, isHereDocument)
}

function readCommands(script: Script, isLines: boolean, outer: SearchContext, isHereDocument: boolean): void {
  const inDockerfile = containerOfDockerfile(script.commands)
  // A script may go on to complete what it assigns. Lines that run nothing are settings, or a list.
  const isSettings = isLines && script.commands.every(isSetting)
  // The bare lines of a here-document are printed, like the arguments of `echo`.
  const isList = !isHereDocument && !script.commands.some(([first]) => seems('namedTemplate', first?.text ?? ''))
  const lines = inNewGroup(outer)
  for (const words of script.commands) {
    const [first, second, third] = words
    const name = script.arrayNames.get(words) ?? variableSetBy(words)
    const unnamed = words.length === 1 ? lines : inNewGroup(outer)
    const scope = name ? scopeOfList(name, words, unnamed) : unnamed
    // A Dockerfile has CMD, and may write a variable as `ENV NAME value`.
    const use = first?.text === 'ENV' && second ? useOfVariable(second.text) : undefined
    const kindOf = ({ text }: Excerpt): WordKind => {
      const isValue = (isList && words.length === 1) || second?.text === '=' || ASSIGNMENT.test(text)
      return first?.text === 'ENV' || (isSettings && isValue) ? 'value' : 'word'
    }
    if (use && third) readArgument(third, use, scope)
    else if (first?.text === 'CMD') readCommand(words.slice(1), kindOf, { ...scope, container: inDockerfile })
    else readCommand(words, kindOf, scope)
  }
  for (const document of script.documents) readHereDocument(document, outer)
}

/** A here-document is the input of the last command on the line before it. */
function readHereDocument(document: Excerpt, outer: SearchContext): void {
  const isRemoved =
    mayHaveCandidate(document.text) &&
    searchInCommand(wordsBefore(outer.reading.code(), inSource(document).start - 1))?.search === 'whole'
  readText(document, '', { ...outer, container: undefined, search: isRemoved ? 'whole' : outer.search }, true)
}

/** The NAME of `for NAME in …` or of `NAME = …`. */
function variableSetBy([first, second]: readonly Excerpt[]): string | undefined {
  if (first?.text === 'for') return second?.text
  return second?.text === '=' ? first?.text : undefined
}

const isSetting = ([first, second]: readonly Excerpt[]): boolean =>
  !second || second.text === '=' || first?.text === 'export' || ASSIGNMENT.test(first?.text ?? '')

/** What a word without a flag is: an item of a config's list, a whole setting, or just a word of a command. */
type WordKind = 'item' | 'value' | 'word'

/** Reads the words of a command, or the items of a sequence, which may also be the words of a command. */
function readCommand(words: readonly Excerpt[], kindOf: (word: Excerpt) => WordKind, outer: SearchContext): void {
  const command = parseCommand(words, outer.container)
  const groups = new Map([['', outer.group]])
  for (const { value, use, setting, list, flag, isPrinted, variable, search = outer.search } of command.arguments) {
    const group = groups.get(list) ?? { ...outer.group }
    groups.set(list, group)
    // A flag of one letter is as often a switch, except for the -c of a shell.
    const isOfFlag = flag !== undefined && (flag.length > 1 || flag === 'c')
    const isPart = isPrinted || (isOfFlag && namesPart(flag, value))
    const confidence = !isPart && (isOfFlag || kindOf(value) !== 'word') ? outer.confidence : 'guess'
    // The next command may complete what `echo -n` prints.
    const openEnd = isPrinted && command.flags.includes('n') ? inSource(value).end : outer.openEnd
    const scope: SearchContext = isPrinted
      ? { ...outer, group, confidence, search, isPrinted, openEnd, reserved: '%' }
      : { ...outer, group, confidence, search }
    const isItem = confidence === 'likely' && command.flags.length === 0 && kindOf(value) === 'item'
    if (setting) readSetting(value, setting, command.flags.includes('json'), scope)
    else if (use) readArgument(value, use, scope)
    else if (variable) readValue(value, '', scopeOfList(variable, [value], scope))
    else if (!isItem || !findInCrowdedItem(value, scope)) readValue(value, '', scope)
  }
}

const JSON_START = /^\s*[[{"]/

/** Reads the value in `ipfs config KEY VALUE`, which is one string unless a flag says that it is JSON. */
function readSetting(value: Excerpt, at: KeyPath, isJson: boolean, scope: SearchContext): void {
  const use = useOfKey(at.program, at.path)
  const message = 'with --json the value is JSON, in which an address needs double quotes'
  const startsAsJson = JSON_START.test(blanked(value.text))
  const [inside] = startsAsJson ? candidatesIn(value.text, scope.reading.registry) : []
  if (isJson && startsAsJson) readTree(value, parse(value, 'json', true), scope, () => at)
  else if (!use && inside) {
    const address = slice(value, inside.start, inside.end)
    const problem = { rule: 'list', span: wholeOf(address.text), message: '`ipfs config` reads JSON only with --json' }
    foundInSlot(address, { target: at.program?.target }, scope, problem)
  } else if (!use) readValue(value, '', scope)
  else if (isJson && value.text.startsWith('/'))
    foundInSlot(value, use, scope, { rule: 'invalid-input', message, span: wholeOf(value.text) })
  else if (startsAsJson) findInSlot(value, use, scope)
  else readArgument(value, use, scope)
}

/** Reads the value of a known flag or variable. It is the program's setting if it is an attempt at an address. */
function readArgument(value: Excerpt, use: Purpose, scope: SearchContext): void {
  const literal = blankedAddress(value.text)
  const isUnfinished =
    inSource(value).end === scope.openEnd ||
    literal.includes('\\n') ||
    (scope.isPrinted && (literal === '' || seems('unfinishedOutput', literal)))
  if (isUnfinished || !isAttemptAtAddress(value.text, literal, scope.reading.registry)) readValue(value, '', scope)
  else findInSlot(value, use, scope)
}

/** `literal` is the text with its placeholders blanked. The program's table says whether an empty value will do. */
function isAttemptAtAddress(text: string, literal: string, registry: Registry): boolean {
  if (literal === '' || literal.startsWith('\0')) return true
  if (seems('description', literal)) return false
  return literal.split(',', 100).some((item) => seems('attemptAtAddress', item.trim())) || hasCandidate(text, registry)
}

const SHELL_SYNTAX = /[ \t\n"']|\\\W/

/** Reads a value that is in no program's table. `key` may be the name of a file, as in a ConfigMap. */
function readValue(value: Excerpt, key: string, scope: SearchContext): void {
  if (scope.search === 'pattern') return
  const { text } = value
  const [assignment, name = ''] = ASSIGNMENT.exec(text) ?? []
  const isOneAssignment = assignment && scope.depth <= MAX_LAYERS && !seems('linesAfterAssignment', text)
  if (isOneAssignment) readAssignment(value, name, assignment.length, scope)
  else if (text.includes('\n')) readText(value, key, scope)
  else if (!SHELL_SYNTAX.test(blanked(text))) readWord(value, scope)
  else if (scope.confidence === 'likely' && isPaddedAddress(text, scope.reading.registry))
    foundHeuristically(value, scope)
  else readText(value, ONE_LINE, scope)
}

/** The program gets the spaces around such an address too. */
function isPaddedAddress(text: string, registry: Registry): boolean {
  const [first] = candidatesIn(text, registry)
  return first !== undefined && first.end - first.start === text.trim().length
}

function readAssignment(assignment: Excerpt, name: string, valueStart: number, outer: SearchContext): void {
  const value = slice(assignment, valueStart)
  const scope = scopeOfValue(name, value, { ...inNewGroup(outer), depth: outer.depth + 1 })
  const use = useOfVariable(name)
  // What NAME+= appends is only a part of the variable's value.
  if (assignment.text[name.length] === '+') readValue(value, '', { ...scope, confidence: 'guess' })
  else if (!use) readValue(value, '', scope)
  else if (seems('wordsAfterAssignment', blanked(value.text))) readText(assignment, ONE_LINE, scope)
  else readArgument(value, use, scope)
}

const SUBSTITUTION_START = /^(\$+\(|`)/

/** Reads a word that has no quotes or spaces, except inside its `$(…)`. */
function readWord(word: Excerpt, scope: SearchContext): void {
  const commands = placeholdersIn(word.text).flatMap(({ start, end }) => {
    const opener = SUBSTITUTION_START.exec(word.text.slice(start, end))?.[0]
    return opener ? { start: start + opener.length, end: end - 1 } : []
  })
  findHeuristically(word, scope, commands)
  for (const { start, end } of commands) readText(slice(word, start, end), ONE_LINE, { ...scope, container: undefined })
}
