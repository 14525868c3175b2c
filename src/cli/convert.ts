import { once } from 'node:events'
import { parseArgs } from 'node:util'
import { HOST_PORT, URL_START } from '../check/rules/notation.js'
import { MultiaddrError, printable } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { fromUrl } from '../net/from-url.js'
import { fromHostPort } from '../net/socket.js'
import { toUrl } from '../net/to-url.js'
import { additions, type Registry } from '../protocols/registry.js'
import { orExplain, readAddress, toHex } from './address.js'
import { type Command, choice, UsageError, usage } from './arguments.js'
import { lineBatches } from './lines.js'
import { dialectNamed, REGISTRY_OPTIONS, registryFrom } from './registry.js'

const WRITERS = {
  // Into a pipe the text goes exactly as it is.
  text: (address: Multiaddr): string => (process.stdout.isTTY ? printable(`${address}`) : `${address}`),
  hex: (address: Multiaddr): string => toHex(address.bytes),
  url: (address: Multiaddr): string => toUrl(address).href,
}

export const convert: Command = async (args) => {
  const options = { ...REGISTRY_OPTIONS, to: { type: 'string' }, 'to-dialect': { type: 'string' } } as const
  const { values, positionals } = usage(() => parseArgs({ args, options, allowPositionals: true }))
  const to = choice('to', values.to, ['text', 'hex', 'url'] as const) ?? (values['to-dialect'] && 'text')
  if (!to) throw new UsageError('convert needs --to text, hex or url')
  const source = await registryFrom(values)
  const fromCsv = additions(source, dialectNamed('dialect', values.dialect))
  const target = dialectNamed('to-dialect', values['to-dialect'] ?? values.dialect).with(...fromCsv)

  const converted = (input: string, place: string): string =>
    orExplain(input, source, place, () => `${WRITERS[to](Multiaddr.from(read(input, source), target))}\n`) ?? ''

  if (positionals.length > 0 && positionals.join() !== '-') {
    for (const input of positionals) process.stdout.write(converted(input, ''))
    return
  }
  let number = 0
  for await (const lines of lineBatches(process.stdin)) {
    let output = ''
    for (const line of lines) {
      number++
      if (line.trim()) output += converted(line, `line ${number}`)
    }
    if (!process.stdout.write(output)) await once(process.stdout, 'drain')
    if (process.stderr.writableNeedDrain) await once(process.stderr, 'drain')
  }
}

function read(input: string, registry: Registry): Multiaddr {
  if (input.includes('\ufffd'))
    throw new MultiaddrError('invalid-input', 'the input is not UTF-8; give such bytes as 0x and hex')
  if (URL_START.test(input)) return fromUrl(input)
  return HOST_PORT.exec(input)?.[0] === input ? fromHostPort(input) : readAddress(input, registry)
}
