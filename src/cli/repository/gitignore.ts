import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { ancestorsOf } from './paths.js'

/** The patterns of one ignore file, as seen from a folder at or below it. */
interface IgnoreFile {
  readonly patterns: Ignore
  /** From the file's folder down to this one: empty, or ending in "/". */
  readonly prefix: string
}

/** The ignore files that apply in a folder, the one that takes precedence first. */
export type IgnoreFiles = readonly IgnoreFile[]

const noPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true })

function readIgnoreFile(path: string): IgnoreFile[] {
  if (!existsSync(path) || !lstatSync(path).isFile()) return []
  return [{ patterns: noPatterns().add(readFileSync(path, 'utf8')), prefix: '' }]
}

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'))

/** Adds a folder's own ignore files to those that it inherits. A repository inside another inherits none. */
export function withOwn(folder: string, inherited: IgnoreFiles): IgnoreFiles {
  const outer = isRepository(folder) ? readIgnoreFile(join(folder, '.git', 'info', 'exclude')) : inherited
  return [...readIgnoreFile(join(folder, '.gitignore')), ...outer]
}

/** What a subfolder inherits. */
export function handedDown(files: IgnoreFiles, name: string): IgnoreFiles {
  return files.map(({ patterns, prefix }) => ({ patterns, prefix: `${prefix}${name}/` }))
}

/** What the first folder of a walk inherits: from its repository's root, or outside one from the current folder. */
export function inheritedBy(folder: string): IgnoreFiles {
  const start = resolve(folder)
  const ancestors = ancestorsOf(start)
  const top = ancestors.find(isRepository) ?? process.cwd()
  if (top === start || !ancestors.includes(top)) return []

  let current = top
  let files: IgnoreFiles = []
  for (const name of relative(top, start).split(sep)) {
    files = handedDown(withOwn(current, files), name)
    current = join(current, name)
  }
  return files
}

/** A test for the names in one folder. A subfolder's name ends in "/". */
export function ignoredBy(files: IgnoreFiles): (name: string) => boolean {
  const matchers = files.map((file) => ({ matcher: matcherFor(file), prefix: file.prefix }))
  return (name) => {
    for (const { matcher, prefix } of matchers) {
      const { ignored, unignored } = matcher.test(prefix + name)
      if (ignored || unignored) return ignored
    }
    return false
  }
}

/** A matcher remembers every path that it is asked about, so each folder gets its own, which shares the patterns. */
function matcherFor({ patterns, prefix }: IgnoreFile): Ignore {
  const matcher = noPatterns().add(patterns)
  // The walk may be inside a folder that this file ignores: it was named, or a nearer file took it back.
  if (prefix !== '' && matcher.ignores(prefix)) {
    const depth = prefix.split('/').length - 1
    for (let level = 1; level <= depth; level++) matcher.add(`!/${'*/'.repeat(level)}`)
  }
  return matcher
}
