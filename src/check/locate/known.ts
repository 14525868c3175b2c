import { bee } from '../programs/bee.js'
import { ipfsCluster } from '../programs/ipfs-cluster.js'
import { kubo } from '../programs/kubo.js'
import { lotus } from '../programs/lotus.js'
import { opNode } from '../programs/op-node.js'
import type { Flag, Outline, Program } from '../programs/program.js'
import { substrate } from '../programs/substrate.js'
import { type Node, nodesAt, valuesOf } from '../syntax/tree.js'
import type { Purpose } from './occurrence.js'

// Looks names up in the programs' tables.

const PROGRAMS: readonly Program[] = [kubo, substrate, lotus, ipfsCluster, opNode, bee]

type KnownSetting = { name: string; slot: Flag; program: Program }

const rowsOf = (table: (program: Program) => Record<string, Flag> | undefined): KnownSetting[] =>
  PROGRAMS.flatMap((program) => Object.entries(table(program) ?? {}).map(([name, slot]) => ({ name, slot, program })))

const KEYS = rowsOf(({ file }) => file?.keys)
const FLAGS = rowsOf(({ flags }) => flags)
const COMMANDS = new Map(PROGRAMS.flatMap((program) => (program.commands ?? []).map((name) => [name, program])))
const IMAGES = PROGRAMS.flatMap((program) => (program.images ?? []).map((name) => ({ suffix: `/${name}`, program })))
const SUBCOMMANDS = rowsOf(({ subcommands }) => subcommands)
const VARIABLES = new Map(rowsOf(({ variables }) => variables).map((row) => [row.name, row]))

/** One word from each row. Text that has none of them, and nothing like an address, need not be parsed. */
export const KNOWN_WORDS: readonly string[] = [
  ...KEYS.map(({ name }) => name.split('.').reduce((longest, key) => (key.length > longest.length ? key : longest))),
  ...[...SUBCOMMANDS, ...FLAGS].map(({ name }) => name),
  ...VARIABLES.keys(),
]

const useOf = (row: KnownSetting | undefined): Purpose | undefined =>
  row && { slot: row.slot, target: row.program.target }

export const useOfVariable = (name: string): Purpose | undefined => useOf(VARIABLES.get(name))

/** `name` has no dashes. `named` is the program that the command names, if any. */
export function useOfFlag(name: string, named: Program | undefined): Purpose | undefined {
  const [short, long] = [`-${name}`, `--${name}`]
  const rows = FLAGS.filter((row) => row.name === short || row.name === long)
  const own = rows.find(({ slot, program }) => program === named || slot.reach === 'own')
  const shared = rows.find(({ slot }) => slot.reach === 'shared')?.slot
  return useOf(own) ?? (shared && { slot: shared })
}

/** For the argument after these words, if they end in a known subcommand. */
export function useOfSubcommand(named: Program, words: readonly string[]): Purpose | undefined {
  const said = ` ${words.join(' ')}`
  return useOf(SUBCOMMANDS.find(({ name, program }) => program === named && said.endsWith(` ${name}`)))
}

export function useOfKey(named: Program | undefined, path: string): Purpose | undefined {
  if (!named) return undefined
  const isPath = (key: string): boolean =>
    key === path || (named.file?.keysInAnyCase === true && key.toLowerCase() === path.toLowerCase())
  return useOf(KEYS.find(({ name, program }) => program === named && isPath(name)))
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)

export function programOfCommand(word: string): Program | undefined {
  const name = baseName(word)
  return COMMANDS.get(name.endsWith('.exe') ? name.slice(0, -'.exe'.length) : name)
}

const TAG_OR_DIGEST = /[:@]/

export function programOfImage(reference: string): Program | undefined {
  const lastPart = reference.lastIndexOf('/') + 1
  const tag = reference.slice(lastPart).search(TAG_OR_DIGEST)
  const name = `/${tag < 0 ? reference : reference.slice(0, lastPart + tag)}`
  return IMAGES.find(({ suffix }) => name.endsWith(suffix))?.program
}

export function programOfFile(root: Node, filename: string): Program | undefined {
  if (root.kind === 'scalar' || root.kind === 'other') return undefined
  const outline: Outline = {
    filename: baseName(filename),
    topKeys: root.kind === 'mapping' ? root.entries.map(({ key }) => key.text) : [],
    has: (path) => nodesAt(root, path).length > 0,
    hasInAnyCase: (path) => nodesAt(root, path, true).length > 0,
    valuesAt: (path) => nodesAt(root, path).flatMap((node) => valuesOf(node).map(({ text }) => text)),
  }
  return PROGRAMS.find(({ file }) => file?.recognises(outline))
}
