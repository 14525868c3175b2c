import { SCOPES, type Scope } from '../../net/scope.js'
import { DEFAULT_TIMEOUT_MS } from '../../probe/deadline.js'
import { quoteArgument, readArguments, requiredChoice, UsageError } from '../arguments.js'
import { FORMAT_OPTIONS, formatFrom } from '../reporters/format.js'
import { resolverAt, serverAddressOf } from '../server.js'
import { SOURCE_OPTIONS, sourcesFrom } from '../sources.js'
import { drained } from '../terminal.js'
import { inputsOf } from './inputs.js'
import { REPORTERS } from './reporters.js'
import { dryRun, probeInputs } from './run.js'
import { ProbeTally } from './tally.js'

const OPTIONS = {
  ...SOURCE_OPTIONS,
  ...FORMAT_OPTIONS,
  strict: { type: 'boolean', default: false },
  'dry-run': { type: 'boolean', default: false },
  timeout: { type: 'string' },
  scopes: { type: 'string', default: 'public' },
  server: { type: 'string' },
} as const

// 128 and the number of SIGINT, as a shell reports it.
const INTERRUPTED = 130

/** Runs `multiaddr probe`. */
export async function probeCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  if (positionals.length === 0) throw new UsageError('probe needs a file, a folder such as ".", an address, or "-"')
  const { strict: isStrict, 'dry-run': isDryRun } = values
  const format = formatFrom(values)
  const timeout = values.timeout === undefined ? DEFAULT_TIMEOUT_MS : millisecondsOf(values.timeout)
  const scopes = values.scopes.split(',').map((word): Scope => requiredChoice('scopes', word.trim(), SCOPES))
  const server = values.server === undefined ? undefined : serverAddressOf(values.server)
  const resolver = server && !isDryRun ? await resolverAt(server, timeout) : undefined
  const sources = await sourcesFrom(values)
  const inputs = await inputsOf(positionals, sources)

  await interruptible(async (signal) => {
    const results = isDryRun ? dryRun(inputs) : await probeInputs(inputs, { timeout, scopes, resolver, signal })
    const tally = new ProbeTally(REPORTERS[format](), { isStrict, isDryRun, scopes })
    for (const input of inputs) {
      tally.add(input, results)
      await drained()
    }
    tally.end(sources)
  })
}

function millisecondsOf(seconds: string): number {
  const milliseconds = /^\d*\.?\d+$/.test(seconds) ? Math.round(Number(seconds) * 1000) : 0
  if (milliseconds > 0) return milliseconds
  throw new UsageError(`--timeout takes seconds, such as 5 or 0.5, not ${quoteArgument(seconds)}`)
}

/** Ctrl-C aborts the signal, and `work` goes on to print what it has. Under npx, one Ctrl-C arrives twice. */
async function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController()
  function interrupt(): void {
    process.exitCode = INTERRUPTED
    controller.abort()
  }
  process.on('SIGINT', interrupt)
  try {
    await work(controller.signal)
  } finally {
    process.off('SIGINT', interrupt)
  }
}
