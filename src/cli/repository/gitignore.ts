import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { Repository, Tracked } from './git.js'
import { ancestorsOf } from './paths.js'

/** The patterns of one ignore file, as seen from a folder at or below it. */
interface IgnoreFile {
  readonly patterns: Ignore
  /** The path from the ignore file's folder to the current folder. It is empty, or ends in "/". */
  readonly prefix: string
}

/** The rules that decide which names git ignores in one folder. */
export interface Ignoring {
  /** In order of precedence. */
  readonly files: readonly IgnoreFile[]
  /** A tracked file is never ignored. */
  readonly tracked?: Tracked | undefined
  /** True in an ignored folder, which the walk enters only for its tracked files. */
  readonly ignoresAll?: boolean
  readonly ignoresCase?: boolean
}

/** Looks up the repository that has this root. */
export type RepositoryAt = (root: string) => Repository

const noPatterns = (ignorecase = false): Ignore => ignore({ ignorecase, allowRelativePaths: true })

function readIgnoreFile(path: string, ignoresCase?: boolean): IgnoreFile {
  return { patterns: noPatterns(ignoresCase).add(readFileSync(path, 'utf8')), prefix: '' }
}

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'))

/** Adds a folder's own ignore files to what it inherits. A repository inside another inherits nothing. */
export function withOwnRules(folder: string, inherited: Ignoring, repositoryAt: RepositoryAt): Ignoring {
  const outer = isRepository(folder) ? atRootOf(repositoryAt(resolve(folder))) : inherited
  const own = join(folder, '.gitignore')
  // Git follows a link to its other exclude files, but not to this one.
  if (!existsSync(own) || !lstatSync(own).isFile()) return outer
  return { ...outer, files: [readIgnoreFile(own, outer.ignoresCase), ...outer.files] }
}

function atRootOf({ excludeFiles, tracked, ignoresCase }: Repository): Ignoring {
  const paths = excludeFiles.filter((path) => existsSync(path) && statSync(path).isFile())
  return { files: paths.map((path) => readIgnoreFile(path, ignoresCase)), tracked, ignoresCase }
}

/** The rules that a subfolder inherits. */
export function forSubfolder({ files, tracked, ignoresCase }: Ignoring, name: string, isIgnored = false): Ignoring {
  return {
    files: files.map(({ patterns, prefix }) => ({ patterns, prefix: `${prefix}${name}/` })),
    tracked: tracked?.get(name),
    ignoresAll: isIgnored,
    ignoresCase,
  }
}

/** The rules that the first folder of a walk inherits from its repository's root, or else from the current folder. */
export function inheritedBy(folder: string, repositoryAt: RepositoryAt): Ignoring {
  const start = resolve(folder)
  const ancestors = ancestorsOf(start)
  const top = ancestors.find(isRepository) ?? process.cwd()
  let ignoring: Ignoring = { files: [] }
  if (top === start || !ancestors.includes(top)) return ignoring

  let current = top
  for (const name of relative(top, start).split(sep)) {
    ignoring = forSubfolder(withOwnRules(current, ignoring, repositoryAt), name)
    current = join(current, name)
  }
  return ignoring
}

/** Whether the patterns match a name in one folder, tracked or not. A subfolder's name ends in "/". */
export function matchedBy({ files, ignoresAll }: Ignoring): (name: string) => boolean {
  if (ignoresAll) return () => true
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
  // The walk may be inside a folder that this file ignores: the user named that folder, or a nearer file re-included it.
  if (prefix !== '' && matcher.ignores(prefix)) {
    const depth = prefix.split('/').length - 1
    for (let level = 1; level <= depth; level++) matcher.add(`!/${'*/'.repeat(level)}`)
  }
  return matcher
}
