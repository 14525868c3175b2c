import { parseArgs } from 'node:util'
import { attempt } from '../errors.js'
import { transportOf } from '../match/transport.js'
import { scopeOf } from '../net/scope.js'
import { toUrl } from '../net/to-url.js'
import { orExplain, readAddress, toHex } from './address.js'
import { type Command, onlyAddress, usage } from './arguments.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { print, printJson, printTable } from './terminal.js'

export const inspect: Command = async (args) => {
  const options = { ...REGISTRY_OPTIONS, json: { type: 'boolean' } } as const
  const { values, positionals } = usage(() => parseArgs({ args, options, allowPositionals: true }))
  const input = onlyAddress(positionals)
  const registry = await registryFrom(values)
  const address = orExplain(input, registry, '', () => readAddress(input, registry))
  if (!address) return

  const facts = {
    text: address.toString(),
    hex: toHex(address.bytes),
    transport: transportOf(address),
    scope: scopeOf(address),
    peer: address.peerId,
    url: attempt(() => toUrl(address).href),
  }
  const components = address
    .getComponents()
    .map(({ name, code, value }, i) => ({ name, code, value, hex: toHex(address.slice(i, i + 1).bytes) }))
  if (values.json) return printJson({ ...facts, components })

  printTable(Object.entries(facts).flatMap(([label, fact]) => (fact ? [[label, fact]] : [])))
  if (components.length === 0) return
  print('')
  printTable([
    ['name', 'code', 'value', 'bytes'],
    ...components.map(({ name, code, value = '', hex }) => [name, `${code}`, value, hex.slice(2)]),
  ])
}
