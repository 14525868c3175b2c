import picomatch from 'picomatch'
import { prefixOf, tidyPath } from './paths.js'

const OPTIONS = { dot: true, nonegate: true }

export type PathTest = (path: string) => boolean

/** What matches a folder matches all that is in it. */
function withContents(glob: string): PathTest {
  const isOnlyForFolders = glob.endsWith('/')
  return picomatch(isOnlyForFolders ? `${glob}**/*` : [glob, `${glob}/**/*`], OPTIONS)
}

/** A test for the globs of a setting. As in .gitignore, a name without a "/" before or in it matches at any depth. */
export function anyOf(globs: readonly string[]): PathTest {
  const tests = globs.map((glob) => {
    const isAnchored = glob.slice(0, -1).includes('/')
    return withContents(isAnchored ? glob.replace(/^\.?\//, '') : `**/${glob}`)
  })
  return (path) => tests.some((test) => test(path))
}

/** A glob that was given as an argument. */
export interface Glob {
  /** Where to start walking. */
  readonly folder: string
  /** Whether it asks for a kind of file, as `*.md` does. */
  readonly namesExtension: boolean
  readonly matches: PathTest
  /** False for a folder in which nothing can match. */
  readonly mayMatchIn: PathTest
}

export function parseGlob(argument: string): Glob | undefined {
  const { isGlob, base, glob } = picomatch.scan(argument, { nonegate: true, unescape: true })
  if (!isGlob) return undefined
  const folder = tidyPath(base)
  const inFolder = (path: string): string => path.slice(prefixOf(folder).length)
  const matches = withContents(glob)
  const levels = fixedLevelsOf(glob)
  return {
    folder,
    namesExtension: /\.(\w+|\{[\w,]+\})$/.test(glob),
    matches: (path) => matches(inFolder(path)),
    mayMatchIn(path) {
      const names = inFolder(path).split('/')
      return names.every((name, depth) => levels[depth]?.(name) ?? true)
    },
  }
}

/** A test for each level of a glob, up to the first part that can stand for several. */
function fixedLevelsOf(glob: string): PathTest[] {
  const levels: PathTest[] = []
  for (const part of glob.split('/')) {
    if (part === '' || /\*\*|[{(]/.test(part)) break
    levels.push(picomatch(part, OPTIONS))
  }
  return levels
}
