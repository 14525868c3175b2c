import { V } from '../protocols/contract.js'
import { readArguments, UsageError } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { print, printTable, toJson } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, json: { type: 'boolean' } } as const

export async function protocolsCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  if (positionals.length > 0) throw new UsageError('protocols takes only options; it lists every protocol')
  const registry = await registryFrom(values)
  const protocols = [...registry]
    .sort((a, b) => a.code - b.code)
    .map(({ prefix: name, code, size, aliases = [] }) => ({ name, code, size, aliases }))
  if (values.json) return print(toJson(protocols))

  const rows = protocols.map(({ name, code, size, aliases }) => {
    return [name, `${code}`, size === V ? 'variable' : `${size}`, aliases.join(' ')]
  })
  printTable([['name', 'code', 'bytes', 'aliases'], ...rows])
}
