import { looksLikeEnr } from '../enr/text.js'
import { MultiaddrError, printable } from '../errors.js'
import { Multiaddr } from '../multiaddr.js'
import { toUrl } from '../net/to-url.js'
import { additions, type Registry } from '../protocols/registry.js'
import { adviceForUnquoted, isAddress, orExplain, readAddress } from './address.js'
import { choice, readArguments, UsageError } from './arguments.js'
import { STDIN } from './files.js'
import { toHex } from './hex.js'
import { lineBatches } from './lines.js'
import { addressesOfRecord } from './node-record.js'
import { startsJson } from './not-an-address.js'
import { dialectNamed, REGISTRY_OPTIONS, registryFrom } from './registry.js'
import { complain, drained, isClosed, printData } from './terminal.js'

const OPTIONS = { ...REGISTRY_OPTIONS, to: { type: 'string' }, 'to-dialect': { type: 'string' } } as const

const WRITERS = {
  // Only a terminal gets escapes. A pipe gets the exact text.
  text: (address: Multiaddr): string => (process.stdout.isTTY ? printable(`${address}`) : `${address}`),
  hex: (address: Multiaddr): string => toHex(address.bytes),
  url: (address: Multiaddr): string => toUrl(address).href,
}

/** The output lines for one input. It reports an invalid input itself. `line` is absent for an argument. */
type Converter = (input: string, line?: number) => string[]

export async function convertCommand(args: string[]): Promise<void> {
  const { values, positionals } = readArguments(args, OPTIONS)
  const form = choice('to', values.to, ['text', 'hex', 'url'])
  if (!form && !values['to-dialect']) throw new UsageError('convert needs --to text, --to hex or --to url')
  const write = WRITERS[form ?? 'text']
  const source = await registryFrom(values)
  const fromCsv = additions(source, dialectNamed('dialect', values.dialect))
  const target = dialectNamed('to-dialect', values['to-dialect'] ?? values.dialect).with(...fromCsv)

  const writeAddress = (address: Multiaddr): string => write(Multiaddr.from(address, target))
  const convertAddress = (input: string): string => {
    // The decoder puts this character in the place of invalid bytes.
    if (input.includes('\ufffd')) {
      throw new MultiaddrError('invalid-input', 'the input is not UTF-8; give such bytes as hex')
    }
    return writeAddress(readAddress(input, source))
  }
  const convert: Converter = (input, line) => {
    const outputs = looksLikeEnr(input)
      ? addressesOfRecord(input, line).map((each) =>
          orExplain(() => writeAddress(each), `${each}`, each.registry, line),
        )
      : [orExplain(convertAddress, input, source, line)]
    return outputs.filter((output) => output !== undefined)
  }

  const isStream = positionals.length === 0 || (positionals.length === 1 && positionals[0] === STDIN)
  if (isStream) return convertLines(convert, source)
  const advice = adviceForUnquoted(positionals, source)
  if (advice) return complain(new Error(advice), 1)
  for (const input of positionals) printLines(convert(input))
}

function printLines(lines: string[]): void {
  if (lines.length > 0) printData(lines.join('\n'))
}

/** A line inside pretty-printed JSON. */
const JSON_LINE = /^(["{}\]]|\[(["{[\]]|$))/

async function convertLines(convert: Converter, registry: Registry): Promise<void> {
  let number = 0
  let hasReportedJson = false

  function convertLine(line: string): string[] {
    number++
    const trimmed = line.trim()
    if (trimmed === '' || trimmed.startsWith('#')) return []
    // One message for a JSON document is enough.
    if (hasReportedJson && JSON_LINE.test(trimmed)) return []
    hasReportedJson ||= startsJson(trimmed)
    // A value may end in a space, so a line that parses is not trimmed.
    const input = trimmed === line || isAddress(line, registry) ? line : trimmed
    return convert(input, number)
  }

  for await (const lines of lineBatches(process.stdin)) {
    printLines(lines.flatMap(convertLine))
    await drained()
    // The input may be endless.
    if (isClosed(process.stdout)) return
  }
}
