import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { checkAddress, looksLikeAddress, otherNotationOf, ROLES, TARGETS } from '../check/internal.js'
import type { Registry } from '../protocols/registry.js'
import { choice, UsageError, usage } from './arguments.js'
import { checkFile, checkStandardInput } from './check-file.js'
import { STDIN } from './files.js'
import { startProgress } from './progress.js'
import { registryFrom } from './registry.js'
import { githubReporter } from './reporters/github.js'
import { jsonReporter } from './reporters/json.js'
import { ARGUMENT_NAME, type Mode, STDIN_NAME } from './reporters/reporter.js'
import { sarifReporter } from './reporters/sarif.js'
import { textReporter } from './reporters/text.js'
import { filesFor } from './repository/inputs.js'
import { loadSettings, useOf } from './repository/settings.js'
import { Tally } from './tally.js'
import { drained } from './terminal.js'

const OPTIONS = {
  target: { type: 'string' },
  role: { type: 'string' },
  protocols: { type: 'string' },
  format: { type: 'string' },
  json: { type: 'boolean', default: false },
  strict: { type: 'boolean', default: false },
  fix: { type: 'boolean', default: false },
  diff: { type: 'boolean', default: false },
  'force-exclude': { type: 'boolean', default: false },
} as const

const REPORTERS = { text: textReporter, json: jsonReporter, github: githubReporter, sarif: sarifReporter }

export async function checkCommand(args: string[]): Promise<void> {
  const { values, positionals } = usage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }))
  if (positionals.length === 0) throw new UsageError('check needs a file, a folder such as ".", an address, or "-"')
  const target = choice('target', values.target, TARGETS)
  const role = choice('role', values.role, ROLES)
  const mode = modeOf(values)
  const format = formatOf(values, mode)
  const registry = await registryFrom(values)
  const settings = await loadSettings()

  const hasStdin = positionals.includes(STDIN)
  const addresses = positionals.filter((argument) => isMeantAsAddress(argument, registry))
  const paths = positionals.filter((argument) => argument !== STDIN && !isMeantAsAddress(argument, registry))
  if (mode !== 'check' && addresses.length > 0) throw new UsageError(`--${mode} is for files, not for an address`)
  if (mode === 'fix' && hasStdin) throw new UsageError('--fix cannot write to standard input; try --diff')

  const { ignore, vendorProtocols, isExcluded } = settings
  const options = { target, role, registry, ignore, vendorProtocols, strict: values.strict }
  const tally = new Tally(REPORTERS[format](mode), values.strict)
  const showProgress = startProgress()

  for (const address of addresses) tally.add(ARGUMENT_NAME, checkAddress(address, options))
  if (hasStdin) tally.addFile(STDIN_NAME, await checkStandardInput(options, mode))
  for (const file of filesFor(paths, { isExcluded, forceExclude: values['force-exclude'] })) {
    const use = useOf(file.path, settings)
    const fileOptions = { ...options, target: target ?? use.target, role: role ?? use.role }
    tally.addFile(file.path, await checkFile(file, fileOptions, mode))
    showProgress(tally.files)
    await drained()
  }
  tally.end()
}

function modeOf({ fix, diff }: { fix: boolean; diff: boolean }): Mode {
  if (diff) return 'diff'
  return fix ? 'fix' : 'check'
}

function formatOf(values: { format?: string | undefined; json: boolean }, mode: Mode): keyof typeof REPORTERS {
  const named = choice('format', values.format, ['text', 'json', 'github', 'sarif'])
  const format = named ?? (values.json ? 'json' : 'text')
  if (values.json && format !== 'json') throw new UsageError(`--json and --format ${format} ask for different things`)
  if (mode === 'diff' && format !== 'text' && format !== 'json') {
    throw new UsageError(`--diff prints text or json, not ${format}`)
  }
  return format
}

/** A missing file must not pass as an address, nor a mistyped address be reported as a missing file. */
function isMeantAsAddress(argument: string, registry: Registry): boolean {
  if (existsSync(argument)) return false
  return looksLikeAddress(argument, registry) || otherNotationOf(argument) !== undefined
}
