import type { Target } from '../options.js'
import { type Node, nodesAt, valuesOf } from '../readers/tree.js'
import { bee } from './bee.js'
import { ipfsCluster } from './ipfs-cluster.js'
import { kubo } from './kubo.js'
import { lotus } from './lotus.js'
import { opNode } from './op-node.js'
import type { Flag, Outline, Program, Slot } from './program.js'
import { substrate } from './substrate.js'

const PROGRAMS: readonly Program[] = [kubo, substrate, lotus, ipfsCluster, opNode, bee]

/** What a value is for. Without a target, the program is not known, and only what looks like a multiaddr is checked. */
export interface Use {
  readonly slot: Flag
  readonly target?: Target
}

const rowsOf = <Row>(table: (program: Program) => Record<string, Row> | undefined): [string, Row, Program][] =>
  PROGRAMS.flatMap((program) =>
    Object.entries(table(program) ?? {}).map(([name, row]): [string, Row, Program] => [name, row, program]),
  )

const FLAGS = rowsOf(({ flags }) => flags)
const VARIABLES = new Map(
  rowsOf(({ variables }) => variables).map(([name, slot, { target }]) => [name, { slot, target }]),
)

/** A word of each row. A text with none of them, and nothing like an address, need not be read. */
export const KNOWN_WORDS: readonly string[] = [
  ...rowsOf(({ file }) => file?.keys).map(([path]) => longestKey(path)),
  ...rowsOf(({ subcommands }) => subcommands).map(([name]) => name),
  ...FLAGS.map(([name]) => name),
  ...VARIABLES.keys(),
]

function longestKey(path: string): string {
  return path.split('.').reduce((longest, key) => (key.length > longest.length ? key : longest))
}

export const useOfVariable = (name: string): Use | undefined => VARIABLES.get(name)

/** `program` is the one that the command names, if any. */
export function useOfFlag(name: string, program: Program | undefined): Use | undefined {
  for (const [flag, slot, owner] of FLAGS) {
    if (flag !== name) continue
    if (owner === program || slot.reach === 'own') return { slot, target: owner.target }
    if (slot.reach === 'shared') return { slot }
  }
  return undefined
}

export function slotOfKey({ file }: Program, path: string): Slot | undefined {
  if (!file) return undefined
  const isPath = (key: string): boolean =>
    file.keysInAnyCase ? key.toLowerCase() === path.toLowerCase() : key === path
  return Object.entries(file.keys).find(([key]) => isPath(key))?.[1]
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)

export function programOfCommand(word: string): Program | undefined {
  const name = baseName(word).replace(/\.exe$/, '')
  return PROGRAMS.find(({ commands }) => commands.includes(name))
}

export function programOfImage(reference: string): Program | undefined {
  const tag = reference.slice(reference.lastIndexOf('/') + 1).search(/[:@]/)
  const name = tag < 0 ? reference : reference.slice(0, reference.lastIndexOf('/') + 1 + tag)
  return PROGRAMS.find(({ images }) => images.some((image) => name === image || name.endsWith(`/${image}`)))
}

export function programOfFile(root: Node, filename: string): Program | undefined {
  if (root.kind === 'scalar' || root.kind === 'other') return undefined
  const outline: Outline = {
    filename: baseName(filename),
    topKeys: root.kind === 'mapping' ? root.entries.map(({ key }) => key.text) : [],
    has: (path) => nodesAt(root, path.split('.')).length > 0,
    hasInAnyCase: (path) => nodesAt(root, path.split('.'), { inAnyCase: true }).length > 0,
    valuesAt: (path) => nodesAt(root, path.split('.')).flatMap((node) => valuesOf(node).map(({ text }) => text)),
  }
  return PROGRAMS.find(({ file }) => file?.recognises(outline))
}
