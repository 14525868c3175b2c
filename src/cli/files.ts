import { closeSync, createReadStream, lstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import { MAX_SOURCE_SIZE, redact, tooLarge } from '../check/internal.js'
import { shorten } from '../errors.js'

/** The argument that stands for standard input. */
export const STDIN = '-'

/** The bytes of a file, or of standard input for `-`. */
export function readSource(argument: string): Promise<Uint8Array> {
  return argument === STDIN ? readStream(process.stdin) : readFile(argument)
}

/** The bytes of a file. The size limit applies to pipes and devices too. */
export async function readFile(path: string): Promise<Uint8Array> {
  const stats = statSync(path)
  if (!stats.isFile()) return readStream(createReadStream(path))
  if (stats.size > MAX_SOURCE_SIZE) throw tooLarge()
  // For the small files of a repository, a synchronous read is several times as fast as the thread pool.
  return readFileSync(path)
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    size += chunk.length
    if (size > MAX_SOURCE_SIZE) throw tooLarge()
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** The first `length` bytes of a file, or all of a shorter one. */
export function readHead(path: string, length: number): Uint8Array {
  const descriptor = openSync(path, 'r')
  try {
    const head = Buffer.allocUnsafe(length)
    let size = 0
    while (size < length) {
      const count = readSync(descriptor, head, size, length - size, null)
      if (count === 0) break
      size += count
    }
    return head.subarray(0, size)
  } finally {
    closeSync(descriptor)
  }
}

/** The cause in words, without the name of the system call. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException
  const [, description = message] = getSystemErrorMap().get(errno) ?? []
  return description
}

/** True also for a broken link. */
export function isOnDisk(path: string): boolean {
  try {
    lstatSync(path)
    return true
  } catch {
    return false
  }
}

const CONFIG_EXTENSIONS = ['.json', '.yaml', '.yml', '.toml', '.env', '.conf', '.service', '.sh', '.txt', '.csv']

/** Whether a path ends as the name of a config file usually does. */
export const hasConfigExtension = (path: string): boolean => CONFIG_EXTENSIONS.some((end) => path.endsWith(end))

const URL_PUNCTUATION = /[:?#%]/

/** A path as it is printed. People and programs need it to find the file, but what names no file may be a secret. */
function maskPath(path: string): string {
  const isFileName = isOnDisk(path) || (hasConfigExtension(path) && !URL_PUNCTUATION.test(path))
  if (isFileName) return path
  const folder = existingFolderOf(path)
  return folder + redact(path).slice(folder.length)
}

/** The longest start of a path that is a folder on disk, with its slash. */
function existingFolderOf(path: string): string {
  let end = 0
  for (
    let slash = path.indexOf('/');
    slash >= 0 && isOnDisk(path.slice(0, slash + 1));
    slash = path.indexOf('/', end)
  ) {
    end = slash + 1
  }
  return path.slice(0, end)
}

/** An error whose message has the file's path and the cause. */
export function fileError(path: string, error: unknown): Error {
  // Node puts U+FFFD in the place of bytes that are not UTF-8, and then cannot find the file.
  const reason = path.includes('\ufffd') && !isOnDisk(path) ? 'its name is not UTF-8' : reasonOf(error)
  return new Error(`${shorten(maskPath(path), 200)}: ${reason}`)
}
