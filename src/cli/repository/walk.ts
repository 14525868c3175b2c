import { readdirSync } from 'node:fs'
import { fileError } from '../files.js'
import { complain } from '../terminal.js'
import { type Repository, repositoryAt } from './git.js'
import { forSubfolder, type Ignoring, inheritedBy, matchedBy, withOwnRules } from './gitignore.js'
import type { PathTest } from './globs.js'
import { isSkippedFolder } from './kinds.js'
import { prefixOf } from './paths.js'

/** Walks folders, and asks git once about each repository, however many of its folders are walked. */
export class Walker {
  readonly #repositories = new Map<string, Repository>()

  readonly #repositoryAt = (root: string): Repository => {
    const repository = this.#repositories.get(root) ?? repositoryAt(root)
    this.#repositories.set(root, repository)
    return repository
  }

  /** The files below a folder that git would not ignore, in the order of their paths. Like git, it follows no link. */
  filesUnder(folder: string, enters: PathTest): Generator<string> {
    return this.#walk(folder, inheritedBy(folder, this.#repositoryAt), enters)
  }

  *#walk(folder: string, inherited: Ignoring, enters: PathTest): Generator<string> {
    let names: string[]
    let ignoring: Ignoring
    try {
      names = sortedNames(folder)
      ignoring = withOwnRules(folder, inherited, this.#repositoryAt)
    } catch (error) {
      return complain(fileError(folder, error), 2)
    }

    const matches = matchedBy(ignoring)
    for (const name of names) {
      const isFolder = name.endsWith('/')
      const bareName = isFolder ? name.slice(0, -1) : name
      const isMatched = matches(name)
      if (isMatched && !ignoring.tracked?.has(bareName)) continue
      const path = prefixOf(folder) + bareName
      if (!isFolder) yield path
      else if (enters(path)) yield* this.#walk(path, forSubfolder(ignoring, bareName, isMatched), enters)
    }
  }
}

/** A subfolder's name ends in "/", so that it sorts like the paths inside it. */
function sortedNames(folder: string): string[] {
  const names: string[] = []
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    // In a submodule or a worktree, .git is a file.
    if (isSkippedFolder(entry.name)) continue
    if (entry.isDirectory()) names.push(`${entry.name}/`)
    else if (entry.isFile()) names.push(entry.name)
  }
  return names.sort()
}
