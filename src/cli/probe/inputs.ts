import type { ConfigOptions } from '../../check/index.js'
import { addressesIn, checkAddress, DIALECTS, type FileAddress, maskAddress } from '../../check/internal.js'
import { Multiaddr } from '../../multiaddr.js'
import { Dnsaddr } from '../../protocols/dns.js'
import { Registry } from '../../protocols/registry.js'
import { orExplain } from '../address.js'
import { formatDiagnostic } from '../diagnostic.js'
import { startProgress } from '../progress.js'
import { type Annotated, ARGUMENT_NAME } from '../reporters/reporter.js'
import type { Sources } from '../sources.js'
import { fail, painterFor, printError } from '../terminal.js'
import type { FilePosition, Unprobed } from './outcome.js'

const MAX_ADDRESSES = 10_000

/** An address to probe. */
interface ListedAddress extends FilePosition, Pick<FileAddress, 'shown' | 'suppresses'> {
  readonly address: Multiaddr
}

/** An argument, a file or standard input, with what there is to probe in it. */
export interface Input extends Unprobed {
  readonly name: string
  readonly isArgument: boolean
  readonly sites: ListedAddress[]
  readonly notes: Annotated['notes']
}

const NONE: Unprobed = { malformed: 0, passedOver: 0, ignored: 0 }

/** In the order of the arguments, and each file once. Throws if they hold too many addresses. */
export async function inputsOf(args: readonly string[], sources: Sources): Promise<Input[]> {
  const inputs: Input[] = []
  const showProgress = startProgress()
  let addresses = 0
  for await (const input of read(args, sources)) {
    inputs.push(input)
    addresses += input.sites.length
    if (addresses > MAX_ADDRESSES) {
      const limit = MAX_ADDRESSES.toLocaleString('en')
      throw new Error(`more than ${limit} addresses, so none was probed; name fewer files, or exclude some`)
    }
    showProgress(`Files read: ${inputs.length}`)
  }
  return inputs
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
  // Two ids for one endpoint are both well formed, and the probe is what tells which is right.
  const ignore = [...(options.ignore ?? []), 'conflicting-peer-ids']
  const { addresses, notes } = addressesIn(bytes, { ...options, ignore })
  const input: Input = { name, isArgument: false, sites: [], notes, ...NONE }
  for (const found of addresses) {
    if (found.hasError) input.malformed++
    else if (!isForDialling(found)) input.passedOver++
    else if (found.isIgnored) input.ignored++
    else input.sites.push(found)
  }
  return input
}

function isForDialling(found: FileAddress): found is FileAddress & ListedAddress {
  const { address, role } = found
  if (!address) return false
  if (role) return role === 'announce' || role === 'bootstrap'
  return address.peerId !== undefined || address.has(Dnsaddr)
}

function argumentInput(text: string, options: ConfigOptions): Input {
  const address = addressOf(text, options)
  const place = { line: 1, column: 1, endLine: 1, endColumn: [...text].length + 1 }
  const suppresses = (status: string): boolean => options.ignore?.includes(status) ?? false
  const sites = address ? [{ ...place, address, shown: maskAddress(text), suppresses }] : []
  return { name: ARGUMENT_NAME, isArgument: true, sites, notes: [], ...NONE }
}

/** Someone asked for this very address, so one that is malformed is explained, and fails. */
function addressOf(text: string, options: ConfigOptions): Multiaddr | undefined {
  const { registry = Registry.standard } = options
  const [finding] = checkAddress(text, options).findings
  if (finding?.severity === 'error') {
    fail(1)
    printError(formatDiagnostic('', finding, painterFor(process.stderr)))
    return undefined
  }
  // As for `check`, it is enough that one implementation reads it.
  const reader = [registry, ...Object.values(DIALECTS)].find((each) => Multiaddr.tryFrom(text, each)) ?? registry
  return orExplain((input) => Multiaddr.from(input, reader), text, reader)
}
