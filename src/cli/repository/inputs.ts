import { existsSync, statSync } from 'node:fs'
import { fileError } from '../files.js'
import { complain } from '../terminal.js'
import { type Glob, type PathTest, parseGlob } from './globs.js'
import { isProseOrCode, isSkippedFolder } from './kinds.js'
import { tidyPath } from './paths.js'
import type { Walker } from './walk.js'

export interface InputFile {
  readonly path: string
  /** A file that was only found is passed over if it turns out to be no config. */
  readonly isNamed: boolean
}

export interface Selection {
  readonly isExcluded: PathTest
  /** Whether a named file is treated as if it had been found. */
  readonly forceExclude: boolean
  readonly walker: Walker
}

/** The files that these paths and globs stand for, each once, in the order of their paths. */
export function filesFor(args: readonly string[], selection: Selection): Iterable<InputFile> {
  const lists = args.map((argument) => filesForOne(argument, selection))
  return merged(lists)
}

function* filesForOne(argument: string, selection: Selection): Generator<InputFile> {
  const { isExcluded, forceExclude } = selection
  try {
    // A name such as [id].json is a glob only if there is no such file.
    const glob = existsSync(argument) ? undefined : parseGlob(argument)
    const path = tidyPath(argument)
    if (glob) {
      yield* filesMatching(glob, selection)
    } else if (statSync(argument).isDirectory()) {
      yield* filesInFolder(path, selection)
    } else if (!forceExclude) {
      yield { path, isNamed: true }
    } else if (isWanted(path, isExcluded) && !path.split('/').some(isSkippedFolder)) {
      yield { path, isNamed: false }
    }
  } catch (error) {
    complain(fileError(argument, error), 2)
  }
}

const isWanted = (path: string, isExcluded: PathTest): boolean => !isProseOrCode(path) && !isExcluded(path)

function* filesInFolder(folder: string, { isExcluded, walker }: Selection): Generator<InputFile> {
  for (const path of walker.filesUnder(folder, (subfolder) => !isExcluded(subfolder))) {
    if (isWanted(path, isExcluded)) yield { path, isNamed: false }
  }
}

function* filesMatching(glob: Glob, { isExcluded, walker }: Selection): Generator<InputFile> {
  const enters = (folder: string): boolean => glob.mayMatchIn(folder) && !isExcluded(folder)
  const paths = existsSync(glob.folder) ? walker.filesUnder(glob.folder, enters) : []
  let hasMatched = false
  for (const path of paths) {
    if (!glob.matches(path)) continue
    hasMatched = true
    const isChecked = glob.namesExtension ? !isExcluded(path) : isWanted(path, isExcluded)
    if (isChecked) yield { path, isNamed: false }
  }
  // A mistyped glob must not pass as a clean run.
  if (!hasMatched) throw new Error('no file matches, or all that do are ignored')
}

/** Joins sorted lists in halves, so that a file passes through few of them even when thousands are named. */
function merged(lists: Iterable<InputFile>[]): Iterable<InputFile> {
  if (lists.length <= 1) return lists[0] ?? []
  const half = Math.ceil(lists.length / 2)
  return mergedPair(merged(lists.slice(0, half)), merged(lists.slice(half)))
}

function* mergedPair(left: Iterable<InputFile>, right: Iterable<InputFile>): Generator<InputFile> {
  const others = right[Symbol.iterator]()
  let other: InputFile | undefined = others.next().value
  for (const file of left) {
    while (other && other.path < file.path) {
      yield other
      other = others.next().value
    }
    if (other?.path === file.path) {
      yield other.isNamed ? other : file
      other = others.next().value
    } else {
      yield file
    }
  }
  while (other) {
    yield other
    other = others.next().value
  }
}
