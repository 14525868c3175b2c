// Tests start real programs only through this file, which checks that the network is isolated.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { networkInterfaces, tmpdir } from 'node:os'
import { join } from 'node:path'

export function assertIsolated() {
  const reachesOut = Object.values(networkInterfaces()).some((addresses) => addresses.some((each) => !each.internal))
  if (reachesOut || process.env.INTEROP_BUILT === undefined) {
    throw new Error('Real programs run only in a network namespace that has only loopback: use `npm run test:interop`.')
  }
}

/** Where a folder of test/interop was built. The test file must name it in its `// Needs: a, b` line. */
export function built(name) {
  assertIsolated()
  const folder = JSON.parse(process.env.INTEROP_BUILT)[name]
  if (folder === undefined) throw new Error(`${name} was not built: name it in the test file's "// Needs:" line.`)
  return folder
}

export const executable = (name, program = name) => join(built(name), 'bin', program)

/**
 * Starts a program in an empty home folder, with no variables but PATH and `env`.
 * Its standard input stays open for `child.stdin`, unless there is an `input`.
 */
export function start(command, args = [], { env, cwd, input } = {}) {
  assertIsolated()
  const home = mkdtempSync(join(tmpdir(), 'multiaddr-interop-'))
  const child = spawn(command, args, { cwd: cwd ?? home, env: { PATH: process.env.PATH, HOME: home, ...env } })
  const printed = { stdout: '', stderr: '', output: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text
      printed.output += text
      child.emit('printed')
    })
  }
  // A program may end without reading its input; its status and output then say why.
  child.stdin.on('error', () => {})
  if (input !== undefined) child.stdin.end(input)

  const exited = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...printed }))
  }).finally(() => rmSync(home, { recursive: true, force: true }))

  /** The first match in the program's output, on either stream. Rejects if the program ends without one. */
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = printed.output.match(pattern)
        if (match === null) child.once('printed', look)
        else resolve(match)
      }
      look()
      exited.then(() => reject(new Error(`${command} ended without printing ${pattern}:\n${printed.output}`)), reject)
    })

  const stop = () => {
    child.kill('SIGKILL')
    return exited
  }
  return { child, printed, exited, waitFor, stop }
}

/** Runs a program to its end, and returns `{ status, stdout, stderr, output }`. */
export const run = (command, args, options) => start(command, args, { input: '', ...options }).exited
