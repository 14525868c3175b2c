import type { ConfigOptions } from '../../check/index.js'
import {
  addressesIn,
  checkAddress,
  DIALECTS,
  type FileAddress,
  maskAddress,
  namesOfRule,
} from '../../check/internal.js'
import { type NodeRecord, parseEnr } from '../../enr/record.js'
import { looksLikeEnr } from '../../enr/text.js'
import { attempt, safeMessage } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { Registry } from '../../protocols/registry.js'
import { orExplain } from '../address.js'
import { formatDiagnostic } from '../diagnostic.js'
import { readRecordOrExplain } from '../node-record.js'
import { startProgress } from '../progress.js'
import { type Annotated, ARGUMENT_NAME } from '../reporters/reporter.js'
import type { Sources } from '../sources.js'
import { fail, painterFor, printError } from '../terminal.js'
import type { FilePosition, InputWarning, Unprobed } from './report.js'

const MAX_ADDRESSES = 10_000

/** Whether a comment or the settings suppress this status or warning of the probe. */
type Suppressor = (rule: string) => boolean

/** An address or a node record to probe. */
export interface ListedAddress extends FilePosition, Pick<FileAddress, 'shown'> {
  readonly address: Multiaddr | NodeRecord
  readonly suppresses: Suppressor
}

/** An argument, a file or standard input, with what there is to probe in it. */
export interface Input extends Unprobed {
  readonly name: string
  readonly isArgument: boolean
  readonly addresses: ListedAddress[]
  readonly warnings: InputWarning[]
  readonly notes: Annotated['notes']
}

const NONE: Unprobed = { malformed: 0, passedOver: 0, ignored: 0 }

/** The inputs in the order of the arguments, and each file once. Throws if they have too many addresses. */
export async function inputsOf(args: readonly string[], sources: Sources): Promise<Input[]> {
  const inputs: Input[] = []
  const showProgress = startProgress()
  let addresses = 0
  for await (const input of read(args, sources)) {
    inputs.push(input)
    addresses += input.addresses.length
    if (addresses > MAX_ADDRESSES) {
      const limit = MAX_ADDRESSES.toLocaleString('en')
      throw new Error(`more than ${limit} addresses, so none was probed; name fewer files, or exclude some`)
    }
    showProgress(`Files read: ${inputs.length}`)
  }
  return inputs
}

/** For what no comment can suppress: an argument, or the whole run. */
export function suppressorOf({ ignore = [] }: ConfigOptions): Suppressor {
  return (rule) => namesOfRule(`probe/${rule}`).some((name) => ignore.includes(name))
}

async function* read(args: readonly string[], sources: Sources): AsyncGenerator<Input> {
  const readPaths = new Set<string>()
  for (const argument of args) {
    if (sources.isAddress(argument)) {
      yield argumentInput(argument, sources.options)
      continue
    }
    for (const { path, name, options, read } of sources.of([argument])) {
      const input = readPaths.has(path) ? undefined : await read((bytes) => fileInput(name, bytes, options))
      if (!input) continue
      readPaths.add(path)
      yield input
    }
  }
}

function fileInput(name: string, bytes: Uint8Array, options: ConfigOptions): Input {
  // Two ids for one endpoint are both well formed, and only the probe can tell which is right.
  const ignore = [...(options.ignore ?? []), 'conflicting-peer-ids']
  const { addresses, notes } = addressesIn(bytes, { ...options, ignore })
  const input: Input = { name, isArgument: false, addresses: [], warnings: [], notes, ...NONE }
  for (const found of addresses) {
    const { record, shown, line, column, endLine, endColumn } = found
    const position = { line, column, endLine, endColumn }
    const suppresses: Suppressor = (rule) => found.suppresses(`probe/${rule}`)
    if (found.hasError) {
      input.malformed++
      if (!found.isForDialling || suppresses('malformed')) continue
      const message = safeMessage(`not probed: ${found.error}`)
      input.warnings.push({ rule: 'malformed', message, address: shown, ...position })
      continue
    }
    const address = record === undefined ? found.address : attempt(() => parseEnr(record))
    if (!address || !found.isForDialling) input.passedOver++
    else if (found.isIgnored) input.ignored++
    else input.addresses.push({ address, shown, suppresses, ...position })
  }
  return input
}

function argumentInput(text: string, options: ConfigOptions): Input {
  const isRecord = looksLikeEnr(text)
  const address = isRecord ? readRecordOrExplain(text)?.record : addressOf(text, options)
  const position = { line: 1, column: 1, endLine: 1, endColumn: [...text].length + 1 }
  const shown = isRecord ? text.trim() : maskAddress(text)
  const addresses = address ? [{ ...position, address, shown, suppresses: suppressorOf(options) }] : []
  return { name: ARGUMENT_NAME, isArgument: true, addresses, warnings: [], notes: [], ...NONE }
}

/** The user asked for this address by name, so a malformed one is explained, and fails the run. */
function addressOf(text: string, options: ConfigOptions): Multiaddr | undefined {
  const { registry = Registry.standard } = options
  const [finding] = checkAddress(text, options).findings
  if (finding?.severity === 'error') {
    fail(1)
    printError(formatDiagnostic('', finding, painterFor(process.stderr)))
    return undefined
  }
  // As for `check`, it is enough that one implementation reads the address.
  const reader = [registry, ...Object.values(DIALECTS)].find((each) => Multiaddr.tryFrom(text, each)) ?? registry
  return orExplain((input) => Multiaddr.from(input, reader), text, reader)
}
