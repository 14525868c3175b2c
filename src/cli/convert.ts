import { parseArgs } from 'node:util'
import { MultiaddrError, printable } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { toUrl } from '../net/to-url.js'
import { additions } from '../protocols/registry.js'
import { orExplain, readAddress, toHex } from './address.js'
import { choice, UsageError, usage } from './arguments.js'
import { lineBatches } from './lines.js'
import { dialectNamed, REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { drained, isClosed, printData } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, to: { type: 'string' }, 'to-dialect': { type: 'string' } } as const

const WRITERS = {
  // Into a pipe the text goes exactly as it is.
  text: (address: Multiaddr): string => (process.stdout.isTTY ? printable(`${address}`) : `${address}`),
  hex: (address: Multiaddr): string => toHex(address.bytes),
  url: (address: Multiaddr): string => toUrl(address).href,
}

export async function convertCommand(args: string[]): Promise<void> {
  const { values, positionals } = usage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }))
  const form = choice('to', values.to, ['text', 'hex', 'url'])
  if (!form && !values['to-dialect']) throw new UsageError('convert needs --to text, hex or url')
  const write = WRITERS[form ?? 'text']
  const source = await registryFrom(values)
  const fromCsv = additions(source, dialectNamed('dialect', values.dialect))
  const target = dialectNamed('to-dialect', values['to-dialect'] ?? values.dialect).with(...fromCsv)

  const convert = (input: string): string => {
    // The decoder has put this mark in the place of bytes that it could not read.
    if (input.includes('\ufffd')) {
      throw new MultiaddrError('invalid-input', 'the input is not UTF-8; give such bytes as hex')
    }
    return write(Multiaddr.from(readAddress(input, source), target))
  }

  const isStream = positionals.length === 0 || (positionals.length === 1 && positionals[0] === '-')
  if (isStream) return convertLines((line, number) => orExplain(convert, line, source, `line ${number}`))
  for (const input of positionals) {
    const output = orExplain(convert, input, source)
    if (output !== undefined) printData(output)
  }
}

async function convertLines(convert: (line: string, number: number) => string | undefined): Promise<void> {
  let number = 0
  for await (const lines of lineBatches(process.stdin)) {
    const outputs: string[] = []
    for (const line of lines) {
      number++
      const output = line.trim() === '' ? undefined : convert(line, number)
      if (output !== undefined) outputs.push(output)
    }
    if (outputs.length > 0) printData(outputs.join('\n'))
    await drained()
    // The input may have no end.
    if (isClosed(process.stdout)) return
  }
}
