import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { Readable } from 'node:stream'
import { onTestFinished, vi } from 'vitest'
import { run as runCommand } from '../../src/cli/run.js'

/** Makes a folder with these files the current one, until the test ends. */
export function folderWith(files) {
  const before = process.cwd()
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-'))
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true })
  })
  process.chdir(folder)
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
  }
  return folder
}

function* chunksOf(input) {
  const bytes = Buffer.from(input)
  for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536)
}

/** Runs the command in this process, which is a hundred times as fast as starting one. */
export async function run(args, { input = '', isTerminal = false, env = {} } = {}) {
  const output = { stdout: '', stderr: '' }
  const streamFor = (name) => ({
    isTTY: isTerminal,
    write(text) {
      output[name] += text
    },
  })
  const streams = { stdin: Readable.from(chunksOf(input)), stdout: streamFor('stdout'), stderr: streamFor('stderr') }
  const spies = Object.entries(streams).map(([name, stream]) => vi.spyOn(process, name, 'get').mockReturnValue(stream))
  for (const [name, value] of Object.entries({ NO_COLOR: '', TERM: 'xterm', ...env })) vi.stubEnv(name, value)
  try {
    await runCommand(args)
    return { status: process.exitCode ?? 0, ...output }
  } finally {
    process.exitCode = undefined
    for (const spy of spies) spy.mockRestore()
    vi.unstubAllEnvs()
  }
}

/** What `check --json` prints, with its status and its standard error. */
export async function checkJson(...args) {
  const { stdout, ...rest } = await run(['check', '--json', ...args])
  return { ...JSON.parse(stdout), ...rest }
}

/** The file of each finding of `check`. */
export const reportedBy = async (...args) => (await checkJson(...args)).findings.map(({ file }) => file)
