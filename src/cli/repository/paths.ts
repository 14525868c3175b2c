import { dirname, sep } from 'node:path'

/** With "/" between names on every system, and without "./" or a "/" at the end. The current folder is ".". */
export function tidyPath(path: string): string {
  const slashed = path.replaceAll(sep, '/')
  // Not `normalize`: after a link, ".." does not undo the name before it.
  const names = slashed.split('/').filter((name) => name !== '' && name !== '.')
  // Two slashes start the name of a network share.
  const [root = ''] = /^\/{0,2}/.exec(slashed) ?? []
  const tidy = root + names.join('/')
  return tidy === '' ? '.' : tidy
}

/** What comes before a name in a tidy folder's path. */
export function prefixOf(folder: string): string {
  if (folder === '.') return ''
  return folder.endsWith('/') ? folder : `${folder}/`
}

/** An absolute folder, and then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}
