import { dirname, sep } from 'node:path'

const ROOT_SLASHES = /^\/{0,2}/

/** A path with "/" between names on every system, and without "./" or a "/" at the end. The current folder is ".". */
export function tidyPath(path: string): string {
  const slashed = path.replaceAll(sep, '/')
  // Not `normalize`: after a link, ".." does not undo the name before it.
  const names = slashed.split('/').filter((name) => name !== '' && name !== '.')
  // Two slashes start the name of a network share.
  const [root = ''] = ROOT_SLASHES.exec(slashed) ?? []
  const tidy = root + names.join('/')
  return tidy === '' ? '.' : tidy
}

/** The text to put before a name, to make the path of that name in a tidy folder. */
export function prefixOf(folder: string): string {
  if (folder === '.') return ''
  return folder.endsWith('/') ? folder : `${folder}/`
}

/** An absolute folder, and then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}
