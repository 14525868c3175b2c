import { looksLikeEnr } from '../enr/text.js'
import { attempt } from '../errors.js'
import { transportOf } from '../match/transport.js'
import { scopeOf } from '../net/scope.js'
import { toUrl } from '../net/to-url.js'
import { onlyAddress, orExplain, readAddress } from './address.js'
import { readArguments } from './arguments.js'
import { toHex } from './hex.js'
import { inspectRecord } from './node-record.js'
import { REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { print, printTable, toJson } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, json: { type: 'boolean' } } as const

export async function inspectCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  const registry = await registryFrom(values)
  const input = onlyAddress(positionals, registry)
  if (looksLikeEnr(input)) return inspectRecord(input, values.json ?? false)
  const address = orExplain((text) => readAddress(text, registry), input, registry)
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
  if (values.json) return print(toJson({ ...facts, components }))

  printTable(Object.entries(facts).filter((row): row is [string, string] => Boolean(row[1])))
  if (components.length === 0) return
  const rows = components.map(({ name, code, value = '', hex }) => [name, `${code}`, value, hex.slice('0x'.length)])
  print('')
  printTable([['name', 'code', 'value', 'bytes'], ...rows])
}
