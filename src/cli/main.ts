#!/usr/bin/env node
import { run } from './run.js'
import { outliveReaders } from './terminal.js'

outliveReaders()
await run(process.argv.slice(2))
