import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { looksLikeAddress } from '../check/config/argument.js'
import { type ConfigFinding, checkAddress, checkConfig } from '../check/config/check-config.js'
import { ROLES, TARGETS } from '../check/options.js'
import type { Registry } from '../protocols/registry.js'
import { type Command, choice, UsageError, usage } from './arguments.js'
import { fileError, readSource } from './files.js'
import { registryFrom } from './registry.js'
import { complain, describeFault, fail, painterFor, print, printJson } from './terminal.js'

const OPTIONS = {
  target: { type: 'string' },
  role: { type: 'string' },
  protocols: { type: 'string' },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
} as const

export const check: Command = async (args) => {
  const { values, positionals } = usage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }))
  if (positionals.length === 0) throw new UsageError('check needs a file, an address, or - for standard input')
  const options = {
    target: choice('target', values.target, TARGETS),
    role: choice('role', values.role, ROLES),
    registry: await registryFrom(values),
  }

  const totals = { checked: 0, skipped: 0 }
  const findings: (ConfigFinding & { file: string })[] = []
  for (const input of positionals) {
    try {
      const isAddress = isMeantAsAddress(input, options.registry)
      const report = isAddress ? checkAddress(input, options) : checkConfig(await readSource(input), options)
      const file = isAddress ? '<argument>' : input === '-' ? '<stdin>' : input
      totals.checked += report.checked
      totals.skipped += report.skipped
      for (const finding of report.findings) findings.push({ file, ...finding })
    } catch (error) {
      complain(fileError(input, error), 2)
    }
  }

  const errors = findings.filter(({ severity }) => severity === 'error').length
  if (values.strict ? findings.length : errors) fail(1)
  if (values.json) return printJson({ ...totals, findings: findings.map(({ span: _, ...finding }) => finding) })
  const paint = painterFor(process.stdout)
  for (const finding of findings)
    print(`${describeFault(`${finding.file}:${finding.line}:${finding.column}`, finding, paint)}\n`)
  const skipped = totals.skipped ? `, ${totals.skipped} skipped for placeholders` : ''
  const faults = `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`
  print(`${count(totals.checked, 'address', 'es')} checked${skipped}: ${faults}`)
}

const count = (number: number, noun: string, plural = 's'): string => `${number} ${noun}${number === 1 ? '' : plural}`

/** A missing file must not pass as an address, nor a mistyped address be reported as a missing file. */
function isMeantAsAddress(input: string, registry: Registry): boolean {
  if (input === '-' || input === '' || existsSync(input)) return false
  return looksLikeAddress(input, registry)
}
