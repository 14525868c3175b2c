import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join, relative } from 'node:path'
import type { Role, Target } from '../../check/index.js'
import { decodeSource, isProtocolName, isRuleId, ROLES, TARGETS } from '../../check/internal.js'
import { quote } from '../../errors.js'
import { quoteArgument } from '../arguments.js'
import { fileError, readSource } from '../files.js'
import { anyOf, type PathTest } from './globs.js'
import { ancestorsOf, tidyPath } from './paths.js'

const FILE_NAME = '.multiaddr.json'

interface FileSettings {
  target?: Target | undefined
  role?: Role | undefined
}

interface Override extends FileSettings {
  readonly matches: PathTest
}

/** The settings in a repository's .multiaddr.json. */
export interface RepositorySettings {
  readonly isExcluded: PathTest
  /** Whether a folder walk reads source code too. */
  readonly source: boolean
  /** Rule ids, with their `check/` or `probe/` prefix where they have one. */
  readonly ignore: string[]
  readonly vendorProtocols: string[]
  readonly overrides: Override[]
}

/** Reads the nearest .multiaddr.json, in the current folder or above. Throws an error that names any bad setting. */
export async function loadSettings(): Promise<RepositorySettings> {
  const candidates = ancestorsOf(process.cwd()).map((folder) => join(folder, FILE_NAME))
  const file = candidates.find((candidate) => existsSync(candidate))
  if (!file) return settingsFrom({}, process.cwd())
  try {
    const text = decodeSource(await readSource(file))
    return settingsFrom(parseJson(text), dirname(file))
  } catch (error) {
    throw fileError(relative('', file), error)
  }
}

/** The target and role that the overrides give a file. A later override wins. */
export function overridesFor(path: string, { overrides }: RepositorySettings): FileSettings {
  const chosen: FileSettings = {}
  for (const { matches, target, role } of overrides) {
    if (!matches(path)) continue
    chosen.target = target ?? chosen.target
    chosen.role = role ?? chosen.role
  }
  return chosen
}

const POSITION = / at position \d+.*/

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // The rest of the message may quote the file.
    const [position = ''] = POSITION.exec((error as Error).message) ?? []
    throw new Error(`this is not JSON${position}`)
  }
}

function settingsFrom(json: unknown, root: string): RepositorySettings {
  const keys = ['exclude', 'source', 'ignore', 'vendorProtocols', 'overrides']
  const given = objectAt('the settings', json, keys)
  const { exclude = [], source = false, ignore = [], vendorProtocols = [], overrides = [] } = given
  return {
    isExcluded: globsAt('exclude', exclude, root),
    source: booleanAt('source', source),
    ignore: listAt('ignore', ignore, ruleAt),
    vendorProtocols: listAt('vendorProtocols', vendorProtocols, protocolNameAt),
    overrides: listAt('overrides', overrides, (key, value) => overrideAt(key, value, root)),
  }
}

// Each function below checks the value at `key`, and names that key if the value is bad.

const show = (value: unknown): string => (typeof value === 'string' ? quoteArgument(value) : quote(value))

function expected(key: string, what: string, value: unknown): Error {
  const found = Array.isArray(value) ? 'a list' : show(value)
  return new Error(`${key}: expected ${what}, found ${value === undefined ? 'nothing' : found}`)
}

function objectAt(key: string, value: unknown, knownKeys: string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw expected(key, 'an object', value)
  const unknown = Object.keys(value).find((name) => !knownKeys.includes(name))
  if (unknown !== undefined) {
    throw new Error(`unknown key ${show(unknown)} in ${key}; the keys are ${knownKeys.join(', ')}`)
  }
  return value as Record<string, unknown>
}

function listAt<T>(key: string, value: unknown, itemAt: (key: string, value: unknown) => T): T[] {
  if (!Array.isArray(value)) throw expected(key, 'a list', value)
  return value.map((item, index) => itemAt(`${key}[${index}]`, item))
}

function overrideAt(key: string, value: unknown, root: string): Override {
  const { files, target, role } = objectAt(key, value, ['files', 'target', 'role'])
  return {
    matches: globsAt(`${key}.files`, files, root),
    target: choiceAt(`${key}.target`, target, TARGETS),
    role: choiceAt(`${key}.role`, role, ROLES),
  }
}

function choiceAt<T extends string>(key: string, value: unknown, choices: readonly T[]): T | undefined {
  const chosen = choices.find((word) => word === value)
  if (value !== undefined && !chosen) throw expected(key, `one of ${choices.join(', ')}`, value)
  return chosen
}

function booleanAt(key: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw expected(key, 'true or false', value)
  return value
}

function ruleAt(key: string, value: unknown): string {
  if (typeof value === 'string' && isRuleId(value)) return value
  throw new Error(`${key}: unknown rule ${show(value)}; each finding shows its rule id in brackets`)
}

function protocolNameAt(key: string, value: unknown): string {
  if (typeof value === 'string' && isProtocolName(value)) return value
  throw expected(key, 'the name of a protocol, without "/"', value)
}

function globAt(key: string, value: unknown): string {
  if (typeof value !== 'string' || ['', '.', '/', './'].includes(value)) throw expected(key, 'a glob', value)
  if (value.startsWith('!')) throw expected(key, 'a glob that is not negated', value)
  return value
}

/** The globs are relative to the folder of the settings, and match nothing outside it. */
function globsAt(key: string, value: unknown, root: string): PathTest {
  const globs = listAt(key, value, globAt)
  if (globs.length === 0) return () => false
  const matches = anyOf(globs)
  return (path) => {
    const fromRoot = tidyPath(relative(root, path))
    const isOutside = fromRoot.split('/')[0] === '..' || isAbsolute(fromRoot)
    return !isOutside && matches(fromRoot)
  }
}
