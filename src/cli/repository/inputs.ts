import { existsSync, statSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import { fileError } from '../files.js'
import { complain } from '../terminal.js'
import { type Glob, type PathTest, parseGlob } from './globs.js'
import { type FileKind, isSkippedFolder, kindByName } from './kinds.js'
import { prefixOf, tidyPath } from './paths.js'
import { isProductionPath } from './source-code.js'
import type { Walker } from './walk.js'

/** A file that an argument stands for. */
export interface InputFile {
  readonly path: string
  /** A named file is always read. A file that was only found is skipped if its content shows that it is not wanted. */
  readonly isNamed: boolean
  /** How to treat a file that was found. */
  readonly kind: FileKind
  /** False if the path shows a test, or vendored or generated code. This matters only for source files. */
  isProduction(): boolean
}

/** Which files to take. */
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
      yield { ...found(path, '.'), isNamed: true }
    } else if (!isExcluded(path) && !path.split('/').some(isSkippedFolder)) {
      yield found(path, '.')
    }
  } catch (error) {
    complain(fileError(argument, error), 2)
  }
}

/** The names of `root` and of the folders above it do not count, so a walk may start inside a folder called "test". */
function found(path: string, root: string): InputFile {
  const fromRoot = isAbsolute(path) && root === '.' ? tidyPath(relative(root, path)) : path.slice(prefixOf(root).length)
  return { path, isNamed: false, kind: kindByName(fromRoot), isProduction: () => isProductionPath(fromRoot) }
}

function* filesInFolder(folder: string, { isExcluded, walker }: Selection): Generator<InputFile> {
  for (const path of walker.filesUnder(folder, (subfolder) => !isExcluded(subfolder))) {
    if (!isExcluded(path)) yield found(path, folder)
  }
}

function* filesMatching(glob: Glob, { isExcluded, walker }: Selection): Generator<InputFile> {
  const enters = (folder: string): boolean => glob.mayMatchIn(folder) && !isExcluded(folder)
  const paths = existsSync(glob.folder) ? walker.filesUnder(glob.folder, enters) : []
  let hasMatched = false
  for (const path of paths) {
    if (!glob.matches(path)) continue
    hasMatched = true
    if (isExcluded(path)) continue
    const file = found(path, glob.folder)
    // A glob that asks for a kind of file gets all such files, as if they were configs.
    yield glob.namesExtension ? { ...file, kind: 'config' } : file
  }
  // A mistyped glob must not pass as a clean run.
  if (!hasMatched) throw new Error('no file matches, or all matching files are ignored')
}

/** Merges sorted lists in halves, so that a file passes through few generators even when thousands are named. */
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
      // The argument that asks for the file more directly decides how it is read.
      yield other.isNamed || (other.kind === 'config' && !file.isNamed) ? other : file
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
