import { parseArgs } from 'node:util'
import { V } from '../protocols/contract.js'
import { type Command, usage } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { printJson, printTable } from './terminal.js'

export const protocols: Command = async (args) => {
  const { values } = usage(() => parseArgs({ args, options: { ...REGISTRY_OPTIONS, json: { type: 'boolean' } } }))
  const rows = [...(await registryFrom(values))]
    .sort((a, b) => a.code - b.code)
    .map(({ prefix: name, code, size, aliases = [] }) => ({ name, code, size, aliases }))
  if (values.json) return printJson(rows)
  printTable([
    ['name', 'code', 'bytes', 'aliases'],
    ...rows.map(({ name, code, size, aliases }) => [
      name,
      `${code}`,
      size === V ? 'variable' : `${size}`,
      aliases.join(' '),
    ]),
  ])
}
