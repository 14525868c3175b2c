import { readdirSync } from 'node:fs'
import { fileError } from '../files.js'
import { complain } from '../terminal.js'
import { handedDown, type IgnoreFiles, ignoredBy, inheritedBy, withOwn } from './gitignore.js'
import { isSkippedFolder } from './kinds.js'
import { prefixOf } from './paths.js'

/**
 * The files below a folder that git would not ignore, in the order of their paths. It holds one
 * listing for each level, however many files there are. Like git, it follows no link.
 */
export function filesUnder(folder: string, enters: (folder: string) => boolean): Generator<string> {
  return walk(folder, inheritedBy(folder), enters)
}

function* walk(folder: string, inherited: IgnoreFiles, enters: (folder: string) => boolean): Generator<string> {
  let names: string[]
  let ignoreFiles: IgnoreFiles
  try {
    names = sortedNames(folder)
    ignoreFiles = withOwn(folder, inherited)
  } catch (error) {
    return complain(fileError(folder, error), 2)
  }

  const isIgnored = ignoredBy(ignoreFiles)
  for (const name of names) {
    if (isIgnored(name)) continue
    if (!name.endsWith('/')) {
      yield prefixOf(folder) + name
      continue
    }
    const bareName = name.slice(0, -1)
    const subfolder = prefixOf(folder) + bareName
    if (enters(subfolder)) yield* walk(subfolder, handedDown(ignoreFiles, bareName), enters)
  }
}

/** A subfolder's name ends in "/", which sorts it as the paths inside it sort. */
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
