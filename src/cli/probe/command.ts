import { parseArgs } from 'node:util'
import { SCOPES, type Scope } from '../../net/scope.js'
import { probeAll } from '../../probe/probe-all.js'
import { isFailure, type ProbeResult } from '../../probe/result.js'
import { quoteArgument, requiredChoice, UsageError, usage } from '../arguments.js'
import { withProgress } from '../progress.js'
import { FORMAT_OPTIONS, formatFrom } from '../reporters/format.js'
import { isFile } from '../reporters/reporter.js'
import { resolverAt } from '../server.js'
import { SOURCE_OPTIONS, sourcesFrom } from '../sources.js'
import { drained, fail } from '../terminal.js'
import { type Input, inputsOf } from './inputs.js'
import { masked } from './masking.js'
import type { Probed, ProbeReporter } from './outcome.js'
import { REPORTERS } from './reporters.js'

const OPTIONS = {
  ...SOURCE_OPTIONS,
  ...FORMAT_OPTIONS,
  timeout: { type: 'string' },
  scopes: { type: 'string', default: 'public' },
  server: { type: 'string' },
} as const

export async function probeCommand(args: string[]): Promise<void> {
  const { values, positionals } = usage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }))
  if (positionals.length === 0) throw new UsageError('probe needs a file, a folder such as ".", an address, or "-"')
  const format = formatFrom(values)
  const timeout = values.timeout === undefined ? undefined : millisecondsOf(values.timeout)
  const scopes = values.scopes.split(',').map((word): Scope => requiredChoice('scopes', word.trim(), SCOPES))
  const resolver = values.server === undefined ? undefined : await resolverAt(values.server)
  const inputs = await inputsOf(positionals, await sourcesFrom(values))

  // Whoever wrote a file need not be whoever runs the command, and must not choose what it dials in its own network.
  const targets = inputs.flatMap(({ sites, isArgument }) =>
    sites.map(({ address }) => ({ address, scopes: isArgument ? undefined : scopes })),
  )
  let done = 0
  const probing = probeAll(targets, { tries: 2, timeout, resolver, onResult: () => done++ })
  const results = await withProgress(probing, () => `Addresses probed: ${done} of ${targets.length}`)
  // A question that timed out would keep the process alive.
  resolver?.cancel()
  await report(inputs, results, REPORTERS[format]())
}

function millisecondsOf(seconds: string): number {
  const milliseconds = /^\d*\.?\d+$/.test(seconds) ? Math.round(Number(seconds) * 1000) : 0
  if (milliseconds > 0) return milliseconds
  throw new UsageError(`--timeout takes seconds, such as 5 or 0.5, not ${quoteArgument(seconds)}`)
}

/** `results` has one for each site of `inputs`, in their order. */
async function report(inputs: Input[], results: ProbeResult[], reporter: ProbeReporter): Promise<void> {
  const totals = { files: 0, malformed: 0, passedOver: 0, ignored: 0 }
  let index = 0
  for (const { name, sites, notes, malformed, passedOver, ignored } of inputs) {
    if (isFile(name)) totals.files++
    totals.malformed += malformed
    totals.passedOver += passedOver
    totals.ignored += ignored
    const probed: Probed[] = []
    for (const { address, shown, suppresses, line, column, endLine, endColumn } of sites) {
      const result = results[index++] as ProbeResult
      if (isFailure(result.status) && suppresses(result.status)) totals.ignored++
      else probed.push({ line, column, endLine, endColumn, ...masked(result, address, shown) })
    }
    if (probed.some(({ status }) => isFailure(status))) fail(1)
    reporter.add(name, { results: probed, notes })
    await drained()
  }
  reporter.end(totals)
}
