// Loaded before the command, to report its peak memory in kilobytes.
import { writeSync } from 'node:fs'

process.on('exit', () => writeSync(3, `${process.resourceUsage().maxRSS}`))
