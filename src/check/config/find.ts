import type { Registry } from '../../protocols/registry.js'
import { argumentsOf } from '../programs/command-line.js'
import { programOfContainer, programOfDockerfile } from '../programs/containers.js'
import { KNOWN_WORDS, programOfFile, slotOfKey, type Use, useOfVariable } from '../programs/known.js'
import type { Program } from '../programs/program.js'
import { candidatesIn } from '../readers/candidates.js'
import { type Excerpt, slice, wholeFile } from '../readers/excerpt.js'
import { MAX_PARSED_LENGTH, type ParsedTemplate, parse } from '../readers/parse.js'
import { blankOut, placeholdersIn } from '../readers/placeholders.js'
import { readShell } from '../readers/shell.js'
import { syntaxOf } from '../readers/syntax.js'
import { childOf, type Mapping, type Node, valuesOf } from '../readers/tree.js'
import type { Span } from '../rule.js'
import type { Occurrence } from './occurrence.js'
import { scan, withoutRepeats } from './scan.js'
import { type Scope, takeAsOneAddress, takeCandidates, takeForSlot } from './take.js'

// Configs nest: a YAML value holds a script, a command in that has JSON for an argument, and so on.
// These functions hand each layer to its reader, until what is left is one word.

const MAX_NESTING = 8

/** Longer than any in a program's table. */
const MAX_PATH_LENGTH = 200

/** Where a node is in a program's config, if it is in one. */
interface KeyPath {
  readonly program: Program | undefined
  readonly path: string
}

/** Calls `found` with each address in a file. Those of one list come in their order. */
export function findAddresses(
  text: string,
  filename: string,
  registry: Registry,
  found: (occurrence: Occurrence) => void,
): void {
  readText(wholeFile(text), filename, { file: text, registry, found, depth: 0, place: { list: {} } })
}

/** A file, or a value that is a file or a command in its own right. */
function readText(text: Excerpt, filename: string, outer: Scope): void {
  if (!isOfInterest(text.text, outer.registry)) return
  const scope = { ...outer, depth: outer.depth + 1 }
  const syntax = scope.depth > MAX_NESTING ? 'code' : syntaxOf(text.text, filename)
  if (syntax === 'shell' && text.text.length <= MAX_PARSED_LENGTH) {
    readScript(text, scope)
    return
  }
  const parsed = parse(text, syntax)
  if (parsed) readParsed(text, parsed, scope, (root) => ({ program: programOfFile(root, filename), path: '' }))
  else scan(text, scope)
}

const KNOWN_WORD = new RegExp(KNOWN_WORDS.join('|').replaceAll('.', '\\.'), 'i')

// Also for an address that shows only once its quotes and escapes are read.
const SIGN_OF_ADDRESS = /\/(ipv?[46]|dns[46]?|p2p)\/|\/["']\$|\\\/|\\u002f/i

function isOfInterest(text: string, registry: Registry): boolean {
  return SIGN_OF_ADDRESS.test(text) || KNOWN_WORD.test(text) || !candidatesIn(text, registry).next().done
}

function readParsed(text: Excerpt, parsed: ParsedTemplate, outer: Scope, pathOf: (root: Node) => KeyPath): void {
  const { roots, unread, hasBranches } = parsed
  const found = unread.length > 0 ? withoutRepeats(outer.found) : outer.found
  const isConditional = hasBranches || outer.place.isConditional
  for (const root of roots) {
    const at = pathOf(root)
    const place = { list: {}, config: root, isConditional, target: at.program?.target }
    readNode(root, at, { ...outer, found, place, program: undefined })
  }
  for (const { start, end } of unread) scan(slice(text, start, end), { ...outer, found })
}

function readNode(node: Node, at: KeyPath, scope: Scope): void {
  if (node.kind === 'mapping') {
    readMapping(node, at, scope)
    return
  }
  const slot = at.program && slotOfKey(at.program, at.path)
  const values = valuesOf(node)
  if (slot)
    for (const value of values)
      takeForSlot(value, { slot, target: at.program?.target }, scope, node.kind === 'sequence')
  else if (node.kind === 'scalar') readValue(node.value, at.path, scope)
  else readWords(values, scope)

  const collections = node.kind === 'sequence' ? node.items.filter(({ kind }) => kind !== 'scalar') : []
  for (const item of collections) readNode(item, at, withNewList(scope))
}

function readMapping(mapping: Mapping, { program, path }: KeyPath, outer: Scope): void {
  const container = programOfContainer(mapping)
  // Kubernetes writes a variable as { name, value }.
  const [name] = valuesOf(childOf(mapping, 'name'))
  // Kubo writes a peer as { ID, Addrs }.
  const [peerId] = valuesOf(childOf(mapping, 'ID', { inAnyCase: true }))
  for (const { key, node } of mapping.entries) {
    const at = { program, path: (path ? `${path}.${key.text}` : key.text).slice(-MAX_PATH_LENGTH) }
    const scope = { ...outer, program: container, place: { ...outer.place, list: {}, peerId } }
    takeCandidates(key, scope)
    const use = useOfVariable(key.text === 'value' && name ? name.text : key.text)
    if (use && node.kind === 'scalar') readArgument(node.value, use, scope)
    else readNode(node, at, scope)
  }
}

function readScript(text: Excerpt, outer: Scope): void {
  const { commands, documents } = readShell(text)
  const inDockerfile = programOfDockerfile(commands)
  // Addresses on lines of their own are one list.
  const lines = withNewList(outer)
  for (const words of commands) {
    const scope = words.length === 1 ? lines : withNewList(outer)
    // A Dockerfile has CMD, and may write a variable as `ENV NAME value`.
    const [instruction, name, value] = words
    const use = instruction?.text === 'ENV' && name ? useOfVariable(name.text) : undefined
    if (use && value) readArgument(value, use, scope)
    else if (instruction?.text === 'CMD') readWords(words.slice(1), { ...scope, program: inDockerfile })
    else readWords(words, scope)
  }
  for (const document of documents) readText(document, '', { ...outer, program: undefined })
}

/** The words of a command, or the items of a sequence, which may be those of a command too. */
function readWords(words: readonly Excerpt[], outer: Scope): void {
  const lists = new Map<string, object>([['', outer.place.list]])
  for (const { value, use, setting, listName } of argumentsOf(words, outer.program)) {
    const list = lists.get(listName) ?? {}
    lists.set(listName, list)
    const scope = { ...outer, place: { ...outer.place, list } }
    if (setting) readSetting(value, setting, scope)
    else if (use) readArgument(value, use, scope)
    else readValue(value, '', scope)
  }
}

/** The value in `ipfs config KEY VALUE`, which is text or JSON. */
function readSetting(value: Excerpt, at: KeyPath, scope: Scope): void {
  const parsed = /^\s*[[{"]/.test(blankOut(value.text)) ? parse(value, 'json') : undefined
  const slot = at.program && slotOfKey(at.program, at.path)
  if (parsed) readParsed(value, parsed, scope, () => at)
  else if (slot) readArgument(value, { slot, target: at.program?.target }, scope)
  else readValue(value, '', scope)
}

/** The value of a known flag or variable. Help texts and prose name those too, so a mere word is passed over. */
function readArgument(value: Excerpt, use: Use, scope: Scope): void {
  const blanked = blankOut(value.text)
  const isText = /[a-z] [a-z]+ /i.test(blanked) || blanked.includes('\\n')
  if (isText) readValue(value, '', scope)
  else if (/[/:\0]|\d\.\d/.test(blanked)) takeForSlot(value, use, scope)
}

const ASSIGNMENT = /^([A-Za-z_][\w.-]*)=/
const SHELL_SYNTAX = /[ \t\n"']|\\\W/

/** A value that no program's table speaks of. `key` may be the name of a file, as in a ConfigMap. */
function readValue(value: Excerpt, key: string, scope: Scope): void {
  const [assignment, name = ''] = ASSIGNMENT.exec(value.text) ?? []
  if (value.text.length > MAX_PARSED_LENGTH || scope.depth > MAX_NESTING) scan(value, scope)
  else if (assignment) readAssignment(value, name, { ...withNewList(scope), depth: scope.depth + 1 })
  else if (!SHELL_SYNTAX.test(blankOut(value.text))) readWord(value, scope)
  else if (!takeAsOneAddress(value, scope)) readText(value, value.text.includes('\n') ? key : ONE_LINE, scope)
}

/** One line is a command or JSON, even where it starts like YAML or TOML. */
const ONE_LINE = 'line.sh'

function readAssignment(assignment: Excerpt, name: string, scope: Scope): void {
  const value = slice(assignment, name.length + 1)
  const use = useOfVariable(name)
  const isCommand = SHELL_SYNTAX.test(blankOut(value.text).replaceAll(', ', ',').trim())
  if (!use) readValue(value, '', scope)
  else if (isCommand) readText(assignment, ONE_LINE, scope)
  else readArgument(value, use, scope)
}

/** A word with no quotes or spaces, other than in its `$(…)`. */
function readWord(word: Excerpt, scope: Scope): void {
  const commands: Span[] = []
  for (const { start, end } of placeholdersIn(word.text)) {
    const opener = /^(\$+\(|`)/.exec(word.text.slice(start, end))?.[0]
    if (opener) commands.push({ start: start + opener.length, end: end - 1 })
  }
  takeCandidates(word, scope, commands)
  for (const { start, end } of commands) readText(slice(word, start, end), ONE_LINE, { ...scope, program: undefined })
}

function withNewList(scope: Scope): Scope {
  return { ...scope, place: { ...scope.place, list: {} } }
}
