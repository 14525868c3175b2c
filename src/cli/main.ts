#!/usr/bin/env node
import { run } from './run.js'
import { complain } from './terminal.js'

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A closed pipe means that the reader has what it wanted, as with `| head`.
    if (error.code !== 'EPIPE' && stream === process.stdout) complain(error, 2)
    process.exit()
  })
}

await run(process.argv.slice(2))
