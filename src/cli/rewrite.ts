import { randomBytes } from 'node:crypto'
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * Gives a file new content, and keeps its mode, its owner and the links to it. Throws, with the old
 * content whole, if the write fails or if the file no longer holds what was read.
 */
export function rewriteFile(path: string, asRead: Uint8Array, content: Uint8Array): void {
  const file = realpathSync(path)
  const stats = statSync(file)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  // A rename would replace a read-only file too.
  accessSync(file, constants.W_OK)

  const copy = join(dirname(file), `.multiaddr-${randomBytes(6).toString('hex')}.tmp`)
  try {
    writeWhole(copy, 'wx', content)
    // A rename would part the file from its other names, which are hard links.
    const canRename = stats.nlink === 1 && takeOwnerAndMode(copy, stats)
    if (!readFileSync(file).equals(asRead)) throw new Error('it changed while it was being checked')
    if (canRename) renameSync(copy, file)
    else overwrite(file, asRead, content)
  } finally {
    rmSync(copy, { force: true })
  }
}

/** With `r+`, a file is cut only once all is written, so its old blocks stay there to be written back. */
function writeWhole(path: string, flag: 'wx' | 'r+', content: Uint8Array): void {
  // A new file is private until it is given the old one's mode.
  const descriptor = openSync(path, flag, 0o600)
  try {
    writeFileSync(descriptor, content)
    ftruncateSync(descriptor, content.length)
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** False if the owner is another user, to whom only root can give a file. */
function takeOwnerAndMode(copy: string, { uid, gid, mode }: Stats): boolean {
  const own = statSync(copy)
  try {
    if (own.uid !== uid || own.gid !== gid) chownSync(copy, uid, gid)
  } catch {
    return false
  }
  chmodSync(copy, mode)
  return true
}

/** The copy has shown that the content can be written. Should this fail all the same, the old content is put back. */
function overwrite(file: string, old: Uint8Array, content: Uint8Array): void {
  try {
    writeWhole(file, 'r+', content)
  } catch (error) {
    writeWhole(file, 'r+', old)
    throw error
  }
}
