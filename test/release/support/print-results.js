import { readFileSync } from 'node:fs'
import { argv } from 'node:process'
import { runVectors } from './run-vectors.js'

console.log(JSON.stringify(runVectors(JSON.parse(readFileSync(argv[2], 'utf8')))))
