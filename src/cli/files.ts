import { closeSync, createReadStream, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { getSystemErrorMap } from 'node:util'
import { MAX_SOURCE_SIZE, redact, tooLarge } from '../check/internal.js'
import { shorten } from '../errors.js'

export const STDIN = '-'

/** The bytes of a file, or of standard input for `-`. */
export function readSource(argument: string): Promise<Uint8Array> {
  return argument === STDIN ? readStream(process.stdin) : readFile(argument)
}

/** The limit on size holds for pipes and devices too. */
export async function readFile(path: string): Promise<Uint8Array> {
  const stats = statSync(path)
  if (!stats.isFile()) return readStream(createReadStream(path))
  if (stats.size > MAX_SOURCE_SIZE) throw tooLarge()
  // Several times as fast as the thread pool, for the small files that a repository is made of.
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

export const hasConfigExtension = (path: string): boolean =>
  /\.(json|ya?ml|toml|env|conf|service|sh|txt|csv)$/.test(path)

/**
 * A file's name as it is printed. People and programs need it to find the file, so only what is plainly a secret is
 * masked: a password or a query, as in the name of a download, and a token. A hash or a long word stays.
 */
export function maskPath(path: string): string {
  const maskName = (name: string): string => (/:.*@|\?.*=/s.test(name) ? redact(name) : name)
  const maskRun = (run: string): string => (isRandom(run) ? redact(run) : run)
  return path.replace(/[^/]{1,255}/g, maskName).replace(/[a-z\d]{20,}/gi, maskRun)
}

/** It mixes both cases, and falls into pieces that are too short to be words. */
function isRandom(run: string): boolean {
  const pieces = run.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? []
  return /[a-z]/.test(run) && /[A-Z]/.test(run) && !/^(0x)?[\da-f]+$/i.test(run) && run.length < 4 * pieces.length
}

export function fileError(path: string, error: unknown): Error {
  const exists = existsSync(path)
  // What names no file may be a secret in the wrong place.
  const isLikeFileName = hasConfigExtension(path) && !/[:?#%]/.test(path)
  const shown = maskPath(exists || isLikeFileName ? path : redact(path))
  // Node puts this mark in the place of such bytes, and then cannot find the file.
  const reason = !exists && path.includes('\ufffd') ? 'its name is not UTF-8' : reasonOf(error)
  return new Error(`${shorten(shown, 200)}: ${reason}`)
}
