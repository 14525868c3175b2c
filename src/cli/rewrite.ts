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
 * Replaces a file's content, and keeps its mode, its owner and the links to it. If the write fails, or if the file has
 * changed since it was read, this throws and leaves the file as it is.
 */
export function rewriteFile(path: string, asRead: Uint8Array, content: Uint8Array): void {
  const file = realpathSync(path)
  const stats = statSync(file)
  if (!stats.isFile()) throw new Error('the path is not a regular file')
  // A rename would replace a read-only file too.
  accessSync(file, constants.W_OK)

  const copy = join(dirname(file), `.multiaddr-${randomBytes(6).toString('hex')}.tmp`)
  try {
    writeWhole(copy, 'wx', content)
    // Renaming would break hard links.
    const canRename = stats.nlink === 1 && takeOwnerAndMode(copy, stats)
    if (!readFileSync(file).equals(asRead)) throw new Error('the file changed while it was being checked')
    if (canRename) renameSync(copy, file)
    else overwrite(file, asRead, content)
  } finally {
    rmSync(copy, { force: true })
  }
}

/** With `r+`, the file is truncated only after the write, so its disk blocks are still there to restore the old content. */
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

/** Returns false if the owner is another user, because only root can give a file away. */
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

/** Writes in place, after the copy has shown that there is room. If the write still fails, the old content is restored. */
function overwrite(file: string, old: Uint8Array, content: Uint8Array): void {
  try {
    writeWhole(file, 'r+', content)
  } catch (error) {
    writeWhole(file, 'r+', old)
    throw error
  }
}
