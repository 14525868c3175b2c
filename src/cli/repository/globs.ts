import picomatch from 'picomatch'
import { prefixOf, tidyPath } from './paths.js'

const OPTIONS = { dot: true, nonegate: true }

/** Whether a path matches. */
export type PathTest = (path: string) => boolean

/** A glob that matches a folder also matches everything in the folder. */
function withContents(glob: string): PathTest {
  const isOnlyForFolders = glob.endsWith('/')
  return picomatch(isOnlyForFolders ? `${glob}**/*` : [glob, `${glob}/**/*`], OPTIONS)
}

const ROOT = /^\.?\//

/** A test for the globs of a setting. As in .gitignore, a name with no "/" before its end matches at any depth. */
export function anyOf(globs: readonly string[]): PathTest {
  const tests = globs.map((glob) => {
    const isAnchored = glob.slice(0, -1).includes('/')
    return withContents(isAnchored ? glob.replace(ROOT, '') : `**/${glob}`)
  })
  return (path) => tests.some((test) => test(path))
}

/** A test of one file or folder name, for globs that are separated by spaces. */
export function anyName(globs: string): PathTest {
  const matches = picomatch(`{${wordsOf(globs).join(',')}}`, OPTIONS)
  // With a second argument, such as the index that `some` passes, picomatch returns an object.
  return (name) => matches(name)
}

const SPACES = /\s+/

/** The items of a list that is separated by spaces or line ends. */
export const wordsOf = (list: string): string[] => list.trim().split(SPACES)

/** A glob that was given as an argument. */
export interface Glob {
  /** Where to start walking. */
  readonly folder: string
  /** Whether the glob asks for a kind of file, as `*.md` does. */
  readonly namesExtension: boolean
  readonly matches: PathTest
  /** False for a folder in which nothing can match. */
  readonly mayMatchIn: PathTest
}

const EXTENSIONS = /\.(\w+|\{[\w,]+\})$/

/** Undefined if the argument is a plain path. */
export function parseGlob(argument: string): Glob | undefined {
  const { isGlob, base, glob } = picomatch.scan(argument, { nonegate: true, unescape: true })
  if (!isGlob) return undefined
  const folder = tidyPath(base)
  const inFolder = (path: string): string => path.slice(prefixOf(folder).length)
  const matches = withContents(glob)
  const levels = fixedLevelsOf(glob)
  return {
    folder,
    namesExtension: EXTENSIONS.test(glob),
    matches: (path) => matches(inFolder(path)),
    mayMatchIn(path) {
      const names = inFolder(path).split('/')
      return names.every((name, depth) => levels[depth]?.(name) ?? true)
    },
  }
}

/** A test for each level of a glob, up to the first part that can match several levels. */
function fixedLevelsOf(glob: string): PathTest[] {
  const levels: PathTest[] = []
  for (const part of glob.split('/')) {
    if (part === '' || ['**', '{', '('].some((mark) => part.includes(mark))) break
    levels.push(picomatch(part, OPTIONS))
  }
  return levels
}
