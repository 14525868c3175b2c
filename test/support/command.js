import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

export const pathTo = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url))

export const MAIN = pathTo('dist/cli/main.js')

/** Runs Node without blocking, so that a server in the test can answer it. */
export async function node(args, { input = '', ...options } = {}) {
  const child = spawn(process.execPath, args, options)
  child.stdin.on('error', () => {}).end(input)
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  return { status, stdout, stderr }
}
