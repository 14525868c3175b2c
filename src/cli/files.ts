import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { getSystemErrorMap } from 'node:util'
import { MAX_SOURCE_SIZE, tooLarge } from '../check/config/decode.js'
import { shorten } from '../errors.js'

/** The bytes of a file, or of standard input for `-`. The limit holds for pipes and devices too. */
export async function readSource(path: string): Promise<Uint8Array> {
  if (path !== '-' && (await stat(path)).size > MAX_SOURCE_SIZE) throw tooLarge()
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
    size += chunk.length
    if (size > MAX_SOURCE_SIZE) throw tooLarge()
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export function fileError(path: string, error: unknown): Error {
  const { errno = 0, message } = error as NodeJS.ErrnoException
  return new Error(`${shorten(path, 200)}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`)
}
