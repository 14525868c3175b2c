#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { quote } from '../errors.js'
import { type Command, UsageError } from './arguments.js'
import { HELP } from './help.js'
import { complain, print } from './terminal.js'

// Loaded on demand, so that no command waits for another's imports.
const COMMANDS: Record<string, () => Promise<Command>> = {
  inspect: async () => (await import('./inspect.js')).inspect,
  convert: async () => (await import('./convert.js')).convert,
  check: async () => (await import('./check.js')).check,
  resolve: async () => (await import('./resolve.js')).resolveCommand,
  protocols: async () => (await import('./protocols.js')).protocols,
}

async function run([name, ...args]: string[]): Promise<void> {
  const flags = [name, ...args.slice(0, args.includes('--') ? args.indexOf('--') : undefined)]
  if (name === 'help' || flags.includes('--help') || flags.includes('-h')) return print(HELP)
  if (flags.includes('--version')) {
    return print(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version)
  }
  const load = name && Object.hasOwn(COMMANDS, name) && COMMANDS[name]
  if (!load) {
    const expected = `expected one of ${Object.keys(COMMANDS).join(', ')}`
    throw new UsageError(name === undefined ? expected : `${expected}, found ${quote(name)}`)
  }
  await (await load())(args)
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A closed pipe means that the reader has what it wanted, as with `| head`.
    if (error.code !== 'EPIPE' && stream === process.stdout) complain(error, 2)
    process.exit()
  })
}

run(process.argv.slice(2)).catch((error) => {
  complain(error, 2)
  if (error instanceof UsageError) console.error('Run "multiaddr --help" for how to call it.')
})
